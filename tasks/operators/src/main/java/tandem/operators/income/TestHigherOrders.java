package tandem.operators.income;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import tandem.econometrics.income.Autocovariances;
import tandem.econometrics.income.ChiSquared;
import tandem.econometrics.income.HigherOrderTests;
import tandem.econometrics.income.HigherOrderTests.Orders;
import tandem.econometrics.income.HigherOrderTests.Sum;
import tandem.econometrics.income.MomentKind;
import tandem.numerics.Bootstrap;
import tandem.numerics.Distributions;
import tandem.numerics.RandomStream;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.income.internal.MomentTable;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** The two tests for the higher-order autocovariances that the standard model rules out. */
final class TestHigherOrders implements Operator<TestHigherOrders.Settings> {
    record Settings(
            @Option(
                    value = "The lowest order tested. By default the first that the standard model rules out: 3, or 2"
                            + " at a step of 2 or more.",
                    min = 1)
            Optional<Integer> lowestOrder,

            @Option(value = "The highest order in the sum. Far ones add more noise than signal.", orElse = "6", min = 1)
            int highestOrder,

            @Option(
                    value = "The observations in each person's spell, in the stacked joint test.",
                    orElse = "7",
                    min = 3,
                    max = 64)
            int testWaves,

            @Option(
                    value = "The random choices of spells, in the stacked joint test.",
                    orElse = "40",
                    min = 1,
                    max = 10_000)
            int testRepetitions,

            @Option(
                    value = "Bootstrap samples of people for the sums. With 0 their errors are asymptotic.",
                    orElse = "0",
                    min = 0,
                    max = 100_000)
            int bootstrap,

            @Option(value = "The seed of the bootstrap and of the choice of spells.", orElse = "1")
            long seed) {}

    @Override
    public Signature<Settings> signature() {
        return Signature.of(
                        "income-tests",
                        "Tests whether income growth has the higher-order autocovariances that the standard model rules out.",
                        Settings.class)
                .input("moments", "The table that income-moments or read-income-moments writes.")
                .optionalInput("panel", "The cleaned panel behind the moments, for the bootstrap and the stacked test.")
                .output("higher_order_sums", "The sums of autocovariances, by order and together.")
                .output("higher_order_tests", "The test of their sum, and the joint test.");
    }

    @Override
    public Results run(Inputs inputs, Settings options) {
        MomentTable table = MomentTable.of(inputs.table("moments"));
        Autocovariances differences = table.moments(MomentKind.DIFFERENCES)
                .orElseGet(() -> table.moments(MomentKind.LEVELS).orElseThrow().differenced());
        int periods = differences.blocks().stream()
                .mapToInt(block -> block.span().periods())
                .max()
                .orElseThrow();
        int lowest = options.lowestOrder()
                .orElse(differences.blocks().getFirst().span().step() == 1 ? 3 : 2);
        int highest = Math.min(Math.max(options.highestOrder(), lowest), periods - 2);
        TableBuilder sums = Table.withHeader("orders", "covariances", "sum", "std_error", "share_negative");
        TableBuilder tests = Table.withHeader("test", "statistic", "df", "p_value");
        Results results = new Results();
        if (lowest > highest) {
            return results.warning(
                            "Testing autocovariances of order %d needs %d periods; there are %d.",
                            lowest, lowest + 2, periods)
                    .table("higher_order_sums", sums.build())
                    .table("higher_order_tests", tests.build());
        }
        List<Orders> orders = new ArrayList<>();
        IntStream.rangeClosed(1, highest).forEach(order -> orders.add(new Orders(order, order)));
        orders.add(new Orders(lowest, highest));
        RandomStream random = RandomStream.of(options.seed());
        Bootstrap draws = options.bootstrap() > 0 && inputs.has("panel")
                ? HigherOrderTests.bootstrapSums(
                        table.sample(inputs.table("panel")),
                        orders,
                        options.bootstrap(),
                        random.child("sums"),
                        inputs.progress())
                : Bootstrap.of(List.of());
        double score = Double.NaN;
        for (int k = 0; k < orders.size(); k++) {
            Sum sum = HigherOrderTests.sum(differences, orders.get(k));
            double[] values = draws.values(k);
            double error = values.length > 1 ? draws.standardError(k) : sum.standardError();
            double negative = Arrays.stream(values)
                    .map(value -> value < 0 ? 1 : 0)
                    .average()
                    .orElse(Double.NaN);
            sums.row(
                    k + 1 < orders.size() ? Integer.toString(k + 1) : lowest + " to " + highest,
                    sum.terms(),
                    sum.value(),
                    error,
                    negative);
            score = sum.value() / error;
        }
        double tail = Distributions.normalCdf(score);
        tests.row(
                "Sum of orders " + lowest + " to " + highest + " is negative (z, one-sided)", score, Double.NaN, tail);
        Optional<ChiSquared> joint = HigherOrderTests.joint(differences, lowest);
        String name = "Orders " + lowest + " and above are all zero (chi-squared";
        if (joint.isEmpty() && inputs.has("panel")) {
            int waves = Math.max(lowest + 2, Math.min(options.testWaves(), periods));
            name += ", stacked spells of " + waves + " periods";
            joint = HigherOrderTests.stacked(
                    table.sample(inputs.table("panel")),
                    waves,
                    lowest,
                    options.testRepetitions(),
                    random.child("spells"));
        }
        if (joint.isPresent()) {
            tests.row(
                    name + ")",
                    joint.get().statistic(),
                    joint.get().degreesOfFreedom(),
                    joint.get().probability());
        }
        if (Double.isFinite(score)) {
            results.finding(
                    "The standard model rules out autocovariances of income growth from order %d on. Those of orders %d to"
                            + " %d sum to %.1f standard errors %s zero (one-sided %s)%s.",
                    lowest,
                    lowest,
                    highest,
                    Math.abs(score),
                    score < 0 ? "below" : "above",
                    probability(tail),
                    joint.map(test -> ", and the joint test gives " + probability(test.probability()))
                            .orElse(""));
        }
        return results.exhibit(
                        "higher_order_tests", "Tests for higher-order autocovariances of income growth.", tests.build())
                .exhibit(
                        "higher_order_sums",
                        "Autocovariances of income growth, summed over dates and panels, and the share of bootstrap"
                                + " samples, if any, in which the sum is negative.",
                        sums.build());
    }

    private static String probability(double value) {
        return value < 0.001 ? "p < 0.001" : String.format(Locale.ROOT, "p = %.3f", value);
    }
}
