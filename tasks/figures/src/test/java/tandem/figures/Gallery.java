package tandem.figures;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** One figure of every kind, from made-up numbers. Its main method writes them to a folder, to be looked at. */
final class Gallery {
    private Gallery() {}

    public static void main(String[] arguments) throws IOException {
        for (Map.Entry<String, Figure> figure : figures().entrySet()) {
            for (Map.Entry<String, byte[]> file : figure.getValue().render().entrySet()) {
                Files.write(Path.of(arguments[0], figure.getKey() + "." + file.getKey()), file.getValue());
            }
        }
    }

    static Map<String, Figure> figures() {
        Map<String, Figure> figures = new LinkedHashMap<>();
        figures.put("series", series());
        figures.put("responses", responses());
        figures.put("categories", categories());
        figures.put("forest", forest());
        figures.put("distributions", distributions());
        figures.put("maps", maps());
        figures.put("surface", surface(0));
        figures.put(
                "surfaces",
                Panels.inColumns(3)
                        .add("Recession", surface(-0.1))
                        .add("Steady state", surface(0))
                        .add("Expansion", surface(0.1))
                        .sharedY());
        return figures;
    }

    static double[] steps(double first, double step, int count) {
        return IntStream.range(0, count).mapToDouble(i -> first + i * step).toArray();
    }

    static double[] map(double[] values, DoubleUnaryOperator function) {
        return Arrays.stream(values).map(function).toArray();
    }

    private static double[][] grid(double[] x, double[] y, DoubleBinaryOperator function) {
        return Arrays.stream(x)
                .mapToObj(first -> map(y, second -> function.applyAsDouble(first, second)))
                .toArray(double[][]::new);
    }

    private static Chart series() {
        double[] years = steps(1967, 0.25, 220);
        double[] mean = map(years, t -> StrictMath.sin(t * 0.8) + 0.4 * StrictMath.sin(t * 2.9));
        return Chart.of(Axis.years(""), Axis.linear("Factor Zₜ (standard deviations)"))
                .span("Recession", 1973.75, 1975.25)
                .span("Recession", 2007.75, 2009.5)
                .band("90% band", years, map(mean, z -> z - 0.6), map(mean, z -> z + 0.6))
                .band("68% band", years, map(mean, z -> z - 0.3), map(mean, z -> z + 0.3))
                .line("Posterior mean", years, mean)
                .dashedLine("GDP", years, map(years, t -> t > 1990 && t < 1995 ? Double.NaN : StrictMath.sin(t * 0.8)))
                .horizontalLine(0);
    }

    private static Panels responses() {
        double[] horizons = steps(0, 1, 9);
        Panels panels = Panels.inColumns(3).sharedX().sharedY();
        for (int i = 1; i <= 5; i++) {
            double size = 0.01 * i;
            double[] response = map(horizons, h -> size * h * StrictMath.exp(-h / 2));
            panels.add(
                    i == 2 ? "Households in the second fifth of income" : "Fifth " + i + ", ρ = 0.9, σ²ₑ",
                    Chart.of(Axis.linear("Years after the shock"), Axis.percent("Response of income"))
                            .band("Estimate", horizons, map(response, r -> r - 0.01), map(response, r -> r + 0.01))
                            .line("Estimate", horizons, response)
                            .dottedLine("Truth", horizons, map(response, r -> 0.8 * r))
                            .horizontalLine(0));
        }
        return panels;
    }

    private static Panels categories() {
        List<String> groups = List.of("Bottom 50%", "Middle 40%", "Top 10%");
        double[] first = {0.4, 1.1, 3.2};
        double[] second = {-0.3, 0.8, 2.1};
        Axis axis = Axis.linear("Relative to the mean");
        List<String> specs = List.of("var_perm", "var_tran", "var_init", "theta", "rho_passing", "half_life", "rho");
        return Panels.inColumns(2)
                .add(
                        "Grouped",
                        CategoryChart.of(groups, axis)
                                .bars("Income", first, map(first, v -> v - 0.2), map(first, v -> v + 0.2))
                                .bars("Wealth", second)
                                .referenceLine(0))
                .add(
                        "Stacked",
                        CategoryChart.of(groups, axis)
                                .bars("Income", first)
                                .bars("Wealth", second)
                                .stacked()
                                .horizontal())
                .add(
                        "Estimates",
                        CategoryChart.of("Group", groups, axis)
                                .estimates("Income", first, map(first, v -> v - 0.5), map(first, v -> v + 0.5))
                                .points("Wealth", second)
                                .referenceLine("Mean", 1))
                .add("Many names", CategoryChart.of(specs, Axis.linear("Count")).bars("Income", steps(2e4, 9e3, 7)));
    }

    private static CategoryChart forest() {
        CategoryChart chart = CategoryChart.of(
                List.of("standard/levels/identity", "passing/differences/optimal", "<b> a_b% & {{ x }} Ørsted β̂"),
                Axis.linear("Variance of permanent shocks, σ²"));
        for (int i = 0; i < 5; i++) {
            double[] estimate = steps(0.01 + 0.001 * i, 0.004, 3);
            chart.estimates(
                    "Sample " + (i + 1), estimate, map(estimate, v -> v - 0.003), map(estimate, v -> v + 0.003));
        }
        return chart.referenceLine(0).horizontal();
    }

    private static Panels distributions() {
        double[] shares = steps(0.0005, 0.001, 1000);
        double[] sample = map(shares, p -> StrictMath.log(p / (1 - p)));
        double[] sizes = map(steps(1, 0.5, 9), power -> StrictMath.pow(10, power));
        double[] x = steps(0, 0.02, 50);
        double[] quarters = steps(2019.5, 0.25, 8);
        return Panels.inColumns(2)
                .add(
                        "Histograms",
                        Chart.of("Estimate", "Density")
                                .histogram("Naive", sample, 30)
                                .histogram("Combined", map(sample, v -> 2 + v / 2), 20)
                                .verticalLine("Truth", 1))
                .add(
                        "Logarithmic axes",
                        Chart.of(Axis.log("Households"), Axis.log("Squared error"))
                                .line("Naive", sizes, map(sizes, n -> 1 / (n * n)))
                                .points("Naive", sizes, map(sizes, n -> 1 / (n * n))))
                .add(
                        "Fit",
                        Chart.of("Data", "Model")
                                .points("Combined", x, map(x, v -> v + 0.1 * StrictMath.sin(99 * v)))
                                .diagonal())
                .add(
                        "Quarters, cut off",
                        Chart.of(Axis.years(""), Axis.linear("Growth").between(-2, 2))
                                .line("Naive", quarters, new double[] {1, 0.5, -1, -9, 7, 1, Double.NaN, 1}));
    }

    private static Panels maps() {
        double[] ages = steps(25, 1, 36);
        double[] years = steps(1980, 1, 30);
        List<String> names = List.of("Consumption", "Income", "Wealth");
        double[][] correlations = {{1, 0.6, -0.3}, {0.6, 1, Double.NaN}, {-0.3, Double.NaN, 1}};
        return Panels.inColumns(2)
                .add(
                        "Sequential",
                        HeatMap.of(
                                Axis.years("Year"),
                                Axis.linear("Age"),
                                Axis.linear("Variance"),
                                years,
                                ages,
                                grid(years, ages, (t, age) -> age / 100 + 0.05 * StrictMath.sin(t / 3))))
                .add(
                        "Diverging",
                        HeatMap.ofMatrix(names, names, Axis.linear("Correlation"), correlations)
                                .diverging(0));
    }

    private static Surface surface(double shift) {
        double[] ranks = steps(1 / 12.0, 1 / 12.0, 11);
        return Surface.of(
                Axis.linear("Shock quantile τ").between(0, 1),
                Axis.linear("Quantile of ηₜ₋₁").between(0, 1),
                Axis.linear("Persistence").including(0),
                ranks,
                ranks,
                grid(ranks, ranks, (u, v) -> 0.9 + shift - 0.9 * (u - v) * (u - v)));
    }
}
