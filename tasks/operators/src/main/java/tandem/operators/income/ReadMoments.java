package tandem.operators.income;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tandem.econometrics.income.Autocovariances;
import tandem.econometrics.income.Autocovariances.Block;
import tandem.econometrics.income.MomentKind;
import tandem.econometrics.income.Span;
import tandem.numerics.BadInputException;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.income.internal.MomentTable;
import tandem.tables.Frequency;
import tandem.tables.Source;
import tandem.tables.Table;
import tandem.tables.Times;

/** Takes published or exported moments in place of a panel. */
final class ReadMoments implements Operator<ReadMoments.Settings> {
    private static final double ASYMMETRY = 1e-4;

    record Settings(
            @Option("Whether the moments are of income in levels or of its differences.")
            MomentKind kind,

            @Option(value = "The years between observations.", orElse = "1", min = 1, max = 120)
            int step,

            @Option(value = "The year of the first observation in levels.", orElse = "1", min = -100_000, max = 100_000)
            int firstYear,

            @Option(value = "The age at the first observation, for variances by age.", min = 0, max = 150)
            Optional<Double> firstAge,

            @Option(
                    value = "Whether level moments also give those of differences. That is exact for balanced panels.",
                    orElse = "true")
            boolean impliedDifferences) {}

    private record Shape(Span span, int people) {}

    @Override
    public Signature<Settings> signature() {
        return Signature.of(
                        "read-income-moments",
                        "Reads autocovariances of income in the file layout of Crawley, Holm and Tretvoll.",
                        Settings.class)
                .input(
                        "moments",
                        "The lower triangle, column by column, or the whole matrix; panels one below the other.")
                .optionalInput(
                        "omega", "The covariance of those sample moments. Without it there are only identity weights.")
                .optionalInput("panels", "The table income_panels that was written with the moments of several panels.")
                .output("moments", "The moments as income-fit takes them.");
    }

    @Override
    public Results run(Inputs inputs, Settings options) {
        Source file = inputs.file("moments");
        MomentKind kind = options.kind();
        double[] values = vector(file);
        List<double[]> omega = inputs.has("omega") ? MomentFiles.read(inputs.file("omega")) : List.of();
        String omegaName = inputs.has("omega") ? inputs.file("omega").name() : "";
        if (!omega.isEmpty() && omega.size() != values.length) {
            throw new BadInputException(omegaName + " has " + omega.size() + " rows, but " + file.name() + " has "
                    + values.length + " moments. Are both in " + MomentTable.label(kind) + ", and of the same panel?");
        }
        Frequency frequency =
                inputs.has("panels") ? Times.of(inputs.table("panels"), "first").frequency() : Frequency.ANNUAL;
        List<Shape> shapes = inputs.has("panels")
                ? listed(inputs.table("panels"))
                : inferred(file, values.length, omega.isEmpty() ? values.length : omega.getFirst().length, options);
        int expected = shapes.stream()
                .mapToInt(shape -> kind.count(shape.span().periods()))
                .sum();
        if (expected != values.length) {
            throw new BadInputException(
                    file.name() + " has " + values.length + " moments, but its " + shapes.size() + " panels need "
                            + expected + " in " + MomentTable.label(kind) + ". Check kind, omega and panels.");
        }
        boolean overlap = shapes.size() > 1 && !omega.isEmpty() && omega.getFirst().length == values.length;
        List<Block> blocks = new ArrayList<>();
        int from = 0;
        for (Shape shape : shapes) {
            int to = from + kind.count(shape.span().periods());
            double[][] own =
                    omega.isEmpty() || overlap ? new double[0][] : covariance(omegaName, omega, values, from, to);
            blocks.add(new Block(shape.span(), shape.people(), Arrays.copyOfRange(values, from, to), own));
            from = to;
        }
        Autocovariances moments = overlap
                ? Autocovariances.overlapping(kind, blocks, covariance(omegaName, omega, values, 0, values.length))
                : Autocovariances.of(kind, blocks);
        boolean both = kind == MomentKind.LEVELS && options.impliedDifferences();
        Results results = new Results()
                .table(
                        "moments",
                        MomentTable.of(both ? List.of(moments, moments.differenced()) : List.of(moments), frequency)
                                .table())
                .finding(
                        "The income process is estimated on %,d given moments in %s, of %s.%s",
                        moments.values().length,
                        MomentTable.label(kind),
                        shapes.size() > 1
                                ? shapes.size() + " panels"
                                : "one panel of " + shapes.getFirst().span().periods() + " periods, taken to be "
                                        + shapes.getFirst().span().step() + " apart (the option step)",
                        both ? " The moments in differences are those that they imply." : "");
        screen(file, moments, results);
        return results;
    }

    private static double[] vector(Source file) {
        List<double[]> rows = MomentFiles.read(file);
        int size = rows.size();
        if (size == 1 || rows.stream().allMatch(row -> row.length == 1)) {
            return rows.stream().flatMapToDouble(Arrays::stream).toArray();
        }
        if (!rows.stream().allMatch(row -> row.length == size)) {
            throw new BadInputException(file.name() + " is neither one column of moments nor a square matrix."
                    + " Remove any row names; a panel of incomes goes in with panel=... instead.");
        }
        return IntStream.range(0, size)
                .boxed()
                .flatMapToDouble(s -> IntStream.range(s, size).mapToDouble(t -> rows.get(t)[s]))
                .toArray();
    }

    /** Panels of {@code count} moments each, taken as cohorts a year apart. */
    private static List<Shape> inferred(Source file, int total, int count, Settings options) {
        int side = (int) Math.sqrt(2.0 * count);
        if (side * (side + 1) / 2 != count) {
            throw new BadInputException(file.name() + ": " + count + " moments are not the lower triangle of a matrix ("
                    + side + " periods have " + side * (side + 1) / 2
                    + "). If they are of several panels, add panels=income_panels.csv.");
        }
        int periods = options.kind() == MomentKind.LEVELS ? side : side + 1;
        return IntStream.range(options.firstYear(), options.firstYear() + Math.max(1, total / count))
                .mapToObj(year -> new Shape(
                        new Span(
                                year,
                                year,
                                periods,
                                options.step(),
                                options.firstAge().orElse(Double.NaN),
                                1),
                        0))
                .toList();
    }

    private static List<Shape> listed(Table panels) {
        Times first = Times.of(panels, "first");
        int[] labels = panels.integers("panel");
        int[] periods = panels.integers("periods");
        int[] steps = panels.integers("step");
        int[] people = panels.integers("people");
        List<Shape> shapes = new ArrayList<>();
        for (int j = 0; j < panels.rowCount(); j++) {
            if (first.isMissing(j) || periods[j] < 2 || periods[j] > 1000 || steps[j] < 1 || steps[j] > 120) {
                throw new BadInputException("Row " + (j + 1)
                        + " of panels needs a first date, 2 or more periods and a step from 1 to 120.");
            }
            double age =
                    panels.has("age") && !panels.column("age").isMissing(j) ? panels.numbers("age")[j] : Double.NaN;
            shapes.add(new Shape(
                    new Span(
                            labels[j],
                            first.periods()[j],
                            periods[j],
                            steps[j],
                            age,
                            first.frequency().periodsPerYear()),
                    people[j]));
        }
        return shapes;
    }

    private static double[][] covariance(String name, List<double[]> rows, double[] values, int from, int to) {
        int size = to - from;
        double[][] covariance = new double[size][size];
        for (int i = 0; i < size; i++) {
            double[] row = rows.get(from + i);
            if (row.length != size) {
                throw new BadInputException(name + ", row " + (from + i + 1) + ": " + row.length + " numbers where "
                        + size + " are needed.");
            }
            for (int j = 0; j <= i && !Double.isNaN(values[from + i]); j++) {
                if (Double.isNaN(values[from + j])) {
                    continue;
                }
                double[] other = rows.get(from + j);
                if (!(Math.abs(row[j] - other[i]) <= ASYMMETRY * Math.sqrt(row[i] * other[j]))) {
                    throw new BadInputException(name + ", row " + (from + i + 1) + ", column " + (j + 1)
                            + ": a covariance matrix must be symmetric and complete, with no negative variance.");
                }
                covariance[i][j] = (row[j] + other[i]) / 2;
                covariance[j][i] = covariance[i][j];
            }
        }
        return covariance;
    }

    /** Catches the slips that would otherwise give plausible-looking nonsense. */
    private static void screen(Source file, Autocovariances moments, Results results) {
        Block block = moments.blocks().getFirst();
        MomentKind kind = moments.kind();
        int periods = block.span().periods();
        for (int t = 0; t < kind.side(periods); t++) {
            int at = kind.position(periods, t, t);
            if (block.values()[at] < 0) {
                throw new BadInputException(file.name() + ": moment " + (at + 1) + " is a variance but is negative."
                        + " The moments must be the lower triangle, column by column.");
            }
        }
        double correlation = kind.side(periods) > 1 ? block.values()[1] / block.values()[0] : Double.NaN;
        if (kind == MomentKind.LEVELS ? correlation < 0 : correlation > 0.3) {
            results.warning(
                    "The first autocorrelation is %.2f, which is unlike income in %s. Check the option kind.",
                    correlation, MomentTable.label(kind));
        }
        if (!moments.hasCovariance()) {
            results.warning("Without omega there are no standard errors, tests, or diagonal and optimal weights.");
        } else if (Math.sqrt(block.covariance()[0][0]) > block.values()[0]) {
            results.warning("Omega gives the first variance a standard error larger than itself. It must be the"
                    + " covariance of the sample moments: divide one person's by the number of people.");
        }
    }
}
