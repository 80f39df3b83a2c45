package tandem.operators.combined;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tandem.econometrics.combined.internal.EducationEconomy;
import tandem.econometrics.combined.internal.EducationMonteCarlo;
import tandem.econometrics.combined.internal.EducationMonteCarlo.Statistic;
import tandem.numerics.BadInputException;
import tandem.numerics.RandomStream;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Scorecard;
import tandem.operators.Signature;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** One design cell of the Monte Carlo in Hahn, Kuersteiner and Mazzocco (2018, section 7). */
final class HkmCell implements Operator<HkmCell.Settings> {
    static final int PAPER_DRAWS = 5000;
    private static final int QUICK_DRAWS = 1000;
    private static final Pattern DESIGN = Pattern.compile("n([0-9]{3,7})_t([0-9]{2,4})_rho([0-9]{2})");

    record Settings(
            @Option(
                    value = "People a cross-section, periods and the shock's persistence in hundredths.",
                    orElse = "n10000_t100_rho75")
            String design,

            @Option(value = "quick takes 1,000 draws a cell, and paper the paper's 5,000.", orElse = "quick")
            Scorecard.Size size,

            @Option(value = "Draws a cell, in place of those that size sets.", min = 20, max = 1e9)
            Optional<Integer> draws,

            @Option(
                    value =
                            "The size of the second cross-section's cohort over the first's, which the paper leaves open.",
                    orElse = "2",
                    min = 0.01,
                    max = 100)
            double cohortRatio,

            @Option(value = "Seeds the draws.", orElse = "1")
            long seed) {
        Settings {
            parts(design);
        }
    }

    @Override
    public Signature<Settings> signature() {
        return Signature.of("hkm-cell", "Runs one design cell of the education economy's Monte Carlo.", Settings.class)
                .output("cell", "Each statistic of the cell, with its simulation error.");
    }

    @Override
    public Results run(Inputs inputs, Settings settings) {
        Matcher design = parts(settings.design());
        int people = Integer.parseInt(design.group(1));
        int periods = Integer.parseInt(design.group(2));
        double persistence = Integer.parseInt(design.group(3)) / 100.0;
        int draws = settings.draws().orElse(settings.size() == Scorecard.Size.PAPER ? PAPER_DRAWS : QUICK_DRAWS);
        EducationMonteCarlo cell = EducationMonteCarlo.run(
                new EducationEconomy(persistence, settings.cohortRatio()),
                people,
                periods,
                draws,
                RandomStream.of(settings.seed()),
                inputs.progress());
        TableBuilder table = Table.withHeader("n", "tau", "rho", "draws", "statistic", "value", "simulation_error");
        for (Statistic statistic : Statistic.values()) {
            table.row(
                    people,
                    periods,
                    persistence,
                    draws,
                    statistic.name().toLowerCase(Locale.ROOT),
                    cell.value(statistic),
                    cell.simulationError(statistic));
        }
        return new Results().table("cell", table.build());
    }

    private static Matcher parts(String design) {
        Matcher matcher = DESIGN.matcher(design);
        if (!matcher.matches() || Integer.parseInt(matcher.group(1)) < 100 || Integer.parseInt(matcher.group(2)) < 10) {
            throw new BadInputException("Option design: \"" + design
                    + "\" should read like n10000_t100_rho75, with at least 100 people and 10 periods.");
        }
        return matcher;
    }
}
