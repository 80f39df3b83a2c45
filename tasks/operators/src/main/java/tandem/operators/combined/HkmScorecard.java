package tandem.operators.combined;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import tandem.numerics.BadInputException;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Results;
import tandem.operators.Scorecard;
import tandem.operators.Signature;
import tandem.operators.Signature.NoOptions;
import tandem.operators.combined.HkmTables.Entry;
import tandem.tables.Table;

/** Sets the Monte Carlo's cells beside Tables 1-7 of Hahn, Kuersteiner and Mazzocco (2018). */
final class HkmScorecard implements Operator<NoOptions> {
    private static final List<String> DESIGN = List.of("n", "tau", "rho");
    /** A mean of ω² with a larger simulation error than this is dominated by a few draws. */
    private static final double HEAVY_TAILED = 0.02;

    @Override
    public Signature<NoOptions> signature() {
        return Signature.of(
                        "hkm-scorecard",
                        "Compares the education economy's Monte Carlo with the paper.",
                        NoOptions.class)
                .manyInput("cells", "The table of each hkm-cell.")
                .output("scorecard", "Each published number beside ours.")
                .output("hkm_correct_model", "Estimates and coverage in each design cell.");
    }

    @Override
    public Results run(Inputs inputs, NoOptions options) {
        Table cells = Table.stack(inputs.tables("cells"));
        Scorecard scorecard = new Scorecard("HKM18");
        for (Entry entry : HkmTables.entries()) {
            compare(
                    scorecard,
                    entry,
                    find(cells, entry.people(), entry.periods(), entry.persistence(), entry.statistic()));
        }
        Results results = new Results()
                .finding(
                        "With 50,000 simulated people and 25 periods, the combined 90%% interval for risk aversion covers"
                                + " %.0f%% of the time, and the one that takes the macro parameters as known %.0f%%.",
                        100 * baseline(cells, 50_000, 25, "mu_coverage"),
                        100 * baseline(cells, 50_000, 25, "mu_naive_coverage"))
                .finding(
                        "Ignoring the aggregate shock puts mean log risk aversion at %.2f; the truth is 0.2.",
                        baseline(cells, 50_000, 100, "misspecified_mu"))
                .exhibit(
                        "hkm_correct_model",
                        "The paper's Tables 1, 2 and 4: mean estimates and the coverage of 90% intervals, without the draws whose"
                                + " estimate of Theta is 1 or more. The truth is mu = 0.2 and omega2 = 0.48.",
                        wide(cells, "mu mu_coverage mu_naive_coverage rho rho_coverage omega2 omega2_coverage"))
                .exhibit(
                        "hkm_censored",
                        "The paper's Table 6: with Theta censored at 0.99, the share of draws so censored, and the infeasible"
                                + " estimator that knows every other parameter.",
                        wide(cells, "censored_mu censored_coverage undefined_share infeasible_mu"))
                .exhibit(
                        "hkm_misspecified",
                        "The paper's Tables 3, 5 and 7: mean log risk aversion as estimated by someone who ignores the aggregate"
                                + " shock.",
                        wide(
                                cells.where("tau", "100"),
                                "misspecified_mu misspecified_median misspecified_censored_mu"
                                        + " misspecified_undefined_share"));
        return scorecard.addTo(results);
    }

    private static void compare(Scorecard scorecard, Entry entry, Table ours) {
        double error = ours.numbers("simulation_error")[0];
        int draws = ours.integers("draws")[0];
        double tolerance = tolerance(entry.statistic());
        List<String> notes = new ArrayList<>();
        notes.add(String.format(Locale.ROOT, "%d draws; simulation error %.3f", draws, error));
        if (entry.statistic().equals("omega2") && error > HEAVY_TAILED) {
            // No widening here: it would pass any mean, however wild.
            notes.add("a few draws in which the demand slope is barely identified dominate the mean");
        } else if (draws < HkmCell.PAPER_DRAWS) {
            tolerance += 2 * error;
            notes.add("tolerance widened by twice that");
        }
        scorecard.compare(
                "Table " + entry.table(),
                "n=" + entry.people() + (entry.dependsOnPeriods() ? " tau=" + entry.periods() : "") + " rho="
                        + entry.persistence() + ": " + entry.statistic(),
                entry.value(),
                ours.numbers("value")[0],
                tolerance,
                String.join("; ", notes));
    }

    private static double tolerance(String statistic) {
        return switch (statistic) {
            case "rho" -> 0.01;
            case "mu", "censored_mu", "infeasible_mu" -> 0.03;
            case "mu_naive_coverage", "misspecified_mu", "misspecified_median", "misspecified_censored_mu" -> 0.08;
            default -> 0.04;
        };
    }

    private static double baseline(Table cells, int people, int periods, String statistic) {
        return find(cells, people, periods, 0.75, statistic).numbers("value")[0];
    }

    private static Table find(Table cells, int people, int periods, double persistence, String statistic) {
        Table found = cells.filter(row -> cells.numbers("n")[row] == people
                && cells.numbers("tau")[row] == periods
                && cells.numbers("rho")[row] == persistence
                && cells.column("statistic").text(row).equals(statistic));
        if (found.rowCount() == 0) {
            throw new BadInputException("The scorecard lacks the design cell n" + people + "_t" + periods + "_rho"
                    + Math.round(100 * persistence) + ".");
        }
        return found;
    }

    /** One row a design, the paper's baseline persistence first, and one column a statistic. */
    private static Table wide(Table cells, String statistics) {
        Table designs = cells.where("statistic", "mu").only(DESIGN);
        double[] people = designs.numbers("n");
        double[] periods = designs.numbers("tau");
        double[] persistence = designs.numbers("rho");
        int[] order = IntStream.range(0, people.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(row -> Math.abs(persistence[row] - 0.75))
                        .thenComparingDouble(row -> people[row])
                        .thenComparingDouble(row -> periods[row]))
                .mapToInt(Integer::intValue)
                .toArray();
        Table table = Table.empty().with("n", people).with("tau", periods).with("true_rho", persistence);
        for (String statistic : statistics.split(" ")) {
            table = table.with(
                    statistic.replace("misspecified_", ""),
                    cells.where("statistic", statistic).numbers("value"));
        }
        return table.select(order);
    }
}
