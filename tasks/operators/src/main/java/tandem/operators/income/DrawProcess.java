package tandem.operators.income;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import tandem.econometrics.income.IncomeModel.Family;
import tandem.econometrics.income.MomentKind;
import tandem.figures.Axis;
import tandem.figures.CategoryChart;
import tandem.figures.Chart;
import tandem.figures.HeatMap;
import tandem.figures.Panels;
import tandem.operators.Drawings;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.Signature.NoOptions;
import tandem.operators.income.internal.MomentTable;
import tandem.tables.Table;

/** The figures of the income process. */
final class DrawProcess implements Operator<NoOptions> {
    private static final List<String> SHOCKS = List.of("var_perm", "var_tran");

    @Override
    public Signature<NoOptions> signature() {
        return Signature.of(
                        "income-figures",
                        "Draws the six-way comparison, the fit, covariance heat maps, and risk by year, age and cohort.",
                        NoOptions.class)
                .input("parameters", "The table that income-fit writes.")
                .input("fitted", "The table that income-fit writes.")
                .output("risk_by_*", "The variances by year, age and panel, where they vary.");
    }

    @Override
    public Results run(Inputs inputs, NoOptions options) {
        Table parameters = inputs.table("parameters");
        Table fitted = inputs.table("fitted");
        List<Spec> shown =
                fitted.texts("spec").stream().distinct().map(Spec::parse).toList();
        String weights = String.join(
                " or ",
                shown.stream()
                        .map(spec -> MomentTable.label(spec.weighting()))
                        .distinct()
                        .toList());
        Results results = new Results();
        Drawings.add(
                results,
                "income_comparison",
                "The variances under each weighting and kind of moments, with 90% intervals.",
                comparison(parameters.where("by", "overall")));
        Panels lags = Panels.inColumns(2);
        for (MomentKind kind : MomentKind.values()) {
            List<Spec> specs =
                    shown.stream().filter(spec -> spec.kind() == kind).toList();
            if (!specs.isEmpty()) {
                addFit(lags, fitted, specs);
            }
        }
        Drawings.add(
                results,
                "income_fit",
                "Autocovariances in the data and in the models, averaged over dates and panels, with " + weights
                        + " weights.",
                lags);
        for (MomentKind kind : MomentKind.values()) {
            List<Spec> specs =
                    shown.stream().filter(spec -> spec.kind() == kind).toList();
            if (!specs.isEmpty()) {
                String name = MomentTable.label(kind);
                Drawings.add(
                        results,
                        "covariances_" + name,
                        "Autocovariances in " + name + ", averaged over panels.",
                        heatMaps(fitted, specs));
            }
        }
        Drawings.add(
                results,
                "covariance_errors",
                "Where the models miss: the data's autocovariances less the model's, averaged over panels.",
                errors(fitted, shown));
        addRisk(
                results,
                parameters.where("by", "date"),
                shown,
                "year",
                Axis.years(""),
                "Variances by year, at the mean age");
        addRisk(
                results,
                parameters.where("by", "age"),
                shown,
                "age",
                Axis.linear("Age"),
                "Variances by age, as means over years");
        addRisk(
                results,
                parameters.where("by", "panel"),
                shown,
                "panel",
                Axis.years("Birth year of a cohort, or first year of a window"),
                "The initial variance of each panel");
        return results;
    }

    private static Panels comparison(Table overall) {
        List<Integer> columns = IntStream.range(0, 6)
                .filter(k -> Arrays.stream(Family.values())
                        .anyMatch(family -> overall.texts("spec")
                                .contains(Spec.columns(family).get(k).toString())))
                .boxed()
                .toList();
        List<String> categories = columns.stream()
                .map(k -> capital(Spec.columns(Family.STANDARD).get(k).column().replace("_", ", ")))
                .toList();
        Panels panels = Panels.inColumns(2);
        for (String parameter : SHOCKS) {
            CategoryChart chart = CategoryChart.of(
                            categories, Axis.linear("Variance").including(0))
                    .horizontal();
            for (Family family : Family.values()) {
                List<Spec> specs =
                        columns.stream().map(Spec.columns(family)::get).toList();
                Table rows = overall.where("parameter", parameter);
                if (specs.stream().anyMatch(spec -> rows.texts("spec").contains(spec.toString()))) {
                    chart.estimates(
                            capital(specs.getFirst().modelName()),
                            cells(rows, specs, "estimate"),
                            cells(rows, specs, "lower"),
                            cells(rows, specs, "upper"));
                }
            }
            panels.add(title(parameter), chart);
        }
        return panels;
    }

    private static double[] cells(Table rows, List<Spec> specs, String column) {
        return specs.stream()
                .mapToInt(spec -> rows.texts("spec").indexOf(spec.toString()))
                .mapToDouble(row -> row < 0 ? Double.NaN : rows.numbers(column)[row])
                .toArray();
    }

    /** In differences the variance dwarfs the rest, so the higher orders, where the models part, get a panel too. */
    private static void addFit(Panels panels, Table fitted, List<Spec> specs) {
        double[] lag = fitted.where("spec", specs.getFirst().toString()).numbers("lag");
        double[] lags = Arrays.stream(lag).distinct().sorted().toArray();
        if (specs.getFirst().kind() == MomentKind.LEVELS) {
            Table variances = fitted.filter(row -> fitted.numbers("lag")[row] == 0);
            double[] periods = Arrays.stream(variances.numbers("first"))
                    .distinct()
                    .sorted()
                    .toArray();
            panels.add("Levels, by lag", fit(Chart.of("Years apart", "Autocovariance"), fitted, specs, "lag", lags));
            panels.add(
                    "Levels, variance by period",
                    fit(Chart.of("Period of the panel", "Variance"), variances, specs, "first", periods));
            return;
        }
        panels.add(
                "Differences, by lag",
                fit(Chart.of("Years apart", "Autocovariance").horizontalLine(0), fitted, specs, "lag", lags));
        if (lags.length > 3) {
            double[] higher = Arrays.copyOfRange(lags, 2, lags.length);
            panels.add(
                    "Differences, higher orders",
                    fit(Chart.of("Years apart", "Autocovariance").horizontalLine(0), fitted, specs, "lag", higher));
        }
    }

    private static Chart fit(Chart chart, Table fitted, List<Spec> specs, String by, double[] at) {
        for (Spec spec : specs) {
            chart.line(capital(spec.modelName()), at, means(fitted.where("spec", spec.toString()), "model", by, at));
        }
        return chart.points(
                "Data", at, means(fitted.where("spec", specs.getFirst().toString()), "data", by, at));
    }

    private static double[] means(Table rows, String column, String by, double[] at) {
        double[] keys = rows.numbers(by);
        return averages(rows, rows.numbers(column), at.length, row -> Arrays.binarySearch(at, keys[row]));
    }

    /** Means within cells over the rows that have data, weighted by the size of their panels. */
    private static double[] averages(Table rows, double[] values, int cells, IntUnaryOperator cellOfRow) {
        double[] data = rows.numbers("data");
        double[] people = rows.numbers("people");
        double[] sums = new double[cells];
        double[] weights = new double[cells];
        for (int row = 0; row < data.length; row++) {
            int cell = cellOfRow.applyAsInt(row);
            if (cell >= 0 && !Double.isNaN(data[row])) {
                sums[cell] += Math.max(people[row], 1) * values[row];
                weights[cell] += Math.max(people[row], 1);
            }
        }
        Arrays.setAll(sums, cell -> sums[cell] / weights[cell]);
        return sums;
    }

    private static Panels heatMaps(Table fitted, List<Spec> specs) {
        Table first = fitted.where("spec", specs.getFirst().toString());
        List<HeatMap> maps = new ArrayList<>(List.of(heatMap(first, first.numbers("data"), "Autocovariance")));
        for (Spec spec : specs) {
            Table rows = fitted.where("spec", spec.toString());
            maps.add(heatMap(rows, rows.numbers("model"), "Autocovariance"));
        }
        Panels panels = Panels.inColumns(maps.size()).sharedY();
        for (int k = 0; k < maps.size(); k++) {
            HeatMap map = specs.getFirst().kind() == MomentKind.LEVELS
                    ? maps.get(k)
                    : maps.get(k).diverging(0);
            panels.add(k == 0 ? "Data" : capital(specs.get(k - 1).modelName()), map);
        }
        return panels;
    }

    private static Panels errors(Table fitted, List<Spec> specs) {
        Panels panels = Panels.inColumns(2).sharedY();
        for (Spec spec : specs) {
            Table rows = fitted.where("spec", spec.toString());
            double[] gaps = new double[rows.rowCount()];
            Arrays.setAll(gaps, row -> rows.numbers("data")[row] - rows.numbers("model")[row]);
            panels.add(series(spec), heatMap(rows, gaps, "Data less model").diverging(0));
        }
        return panels;
    }

    private static HeatMap heatMap(Table rows, double[] values, String label) {
        int[] first = rows.integers("first");
        int[] second = rows.integers("second");
        int side = Arrays.stream(second).max().orElseThrow();
        double[] cells = averages(rows, values, side * side, row -> (first[row] - 1) * side + second[row] - 1);
        double[][] matrix = new double[side][side];
        for (int s = 0; s < side; s++) {
            for (int t = 0; t < side; t++) {
                matrix[s][t] = cells[Math.min(s, t) * side + Math.max(s, t)];
            }
        }
        double[] periods = IntStream.rangeClosed(1, side).asDoubleStream().toArray();
        return HeatMap.of(Axis.linear("Period"), Axis.linear("Period"), Axis.linear(label), periods, periods, matrix);
    }

    private static void addRisk(Results results, Table rows, List<Spec> shown, String by, Axis axis, String caption) {
        if (rows.rowCount() == 0) {
            return;
        }
        List<String> parameters = rows.texts("parameter").stream().distinct().toList();
        Spec banded = shown.stream().min(Spec.PREFERENCE).orElseThrow();
        Panels panels = Panels.inColumns(parameters.size());
        for (String parameter : parameters) {
            Chart chart = Chart.of(axis, Axis.linear("Variance").including(0));
            for (Spec spec : shown) {
                Table own = rows.where("parameter", parameter).where("spec", spec.toString());
                if (spec.equals(banded)) {
                    chart.band(series(spec), own.numbers("at"), own.numbers("lower"), own.numbers("upper"));
                }
                if (own.rowCount() > 0 && spec.kind() == MomentKind.LEVELS) {
                    chart.line(series(spec), own.numbers("at"), own.numbers("estimate"));
                } else if (own.rowCount() > 0) {
                    chart.dashedLine(series(spec), own.numbers("at"), own.numbers("estimate"));
                }
            }
            panels.add(title(parameter), chart);
        }
        Drawings.add(results, "risk_by_" + by, caption + ". The band is the 90% interval of " + banded + ".", panels);
        Table named = rows.with(by, rows.texts("at"));
        results.exhibit(
                "risk_by_" + by,
                caption + ", with 90% intervals.",
                named.only(List.of("spec", "parameter", by, "estimate", "std_error", "lower", "upper", "status")));
    }

    private static String series(Spec spec) {
        return capital(MomentTable.label(spec.family())) + ", " + MomentTable.label(spec.kind());
    }

    private static String title(String parameter) {
        return switch (parameter) {
            case "var_perm" -> "Permanent variance";
            case "var_tran" -> "Transitory variance";
            default -> "Initial variance";
        };
    }

    private static String capital(String text) {
        return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }
}
