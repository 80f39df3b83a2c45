package tandem.operators.distribution;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tandem.econometrics.distribution.CrossSection;
import tandem.numerics.BadInputException;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** The results that reading and simulating surveys share: a table and an item for each wave, and their summary. */
final class WaveList {
    private static final double LARGE_ATOM = 0.05;

    private WaveList() {}

    static <O extends Record> Signature<O> declare(Signature<O> signature) {
        return signature
                .output("wave_*", "The households of each wave, which is also an item.")
                .output("latest", "The households of the last wave that holds every variable.")
                .output("survey_waves", "The rows, mean and share at zero of each variable in each wave.");
    }

    static Results add(List<Households> waves, Results results) {
        List<String> variables = waves.getFirst().label().variables();
        Households latest = waves.stream()
                .filter(Households::isComplete)
                .max(Comparator.comparingInt(wave -> wave.label().quarter()))
                .orElseThrow(() -> new BadInputException("No survey covers all of " + String.join(", ", variables)
                        + " in one wave, for at least " + CrossSection.FEWEST_ROWS
                        + " rows. The loadings need such a survey: add one, or drop a variable."));
        TableBuilder summary = Table.withHeader("survey", "period", "variable", "rows", "mean", "share_at_zero");
        Map<String, Double> undeclared = new LinkedHashMap<>();
        List<String> thin = new ArrayList<>();
        for (Households wave : waves) {
            WaveLabel label = wave.label();
            boolean useful = false;
            for (int v = 0; v < variables.size(); v++) {
                int rows = wave.rowsHolding(v);
                if (rows >= CrossSection.FEWEST_ROWS) {
                    useful = true;
                    double zeros = wave.mean(v, x -> x == 0 ? 1 : 0);
                    summary.row(
                            label.survey(),
                            Quarters.label(label.quarter()),
                            variables.get(v),
                            rows,
                            wave.mean(v, x -> x),
                            zeros);
                    if (zeros > LARGE_ATOM && !label.atoms().contains(variables.get(v))) {
                        undeclared.merge(variables.get(v), zeros, Math::max);
                    }
                } else if (rows > 0) {
                    thin.add(variables.get(v) + " in " + label.survey() + " " + Quarters.label(label.quarter()));
                }
            }
            if (useful) {
                results.table(label.item(), wave.toTable()).item(label.item());
            }
        }
        undeclared.forEach((variable, share) -> results.warning(
                "Up to %.0f%% of a wave's households have no %s at all, which a polynomial fits badly. Add"
                        + " \"atoms: [%s]\" to the surveys file.",
                100 * share, variable, variable));
        if (!thin.isEmpty()) {
            results.warning(
                    "Left out for having fewer than %d rows: %s%s.",
                    CrossSection.FEWEST_ROWS,
                    String.join(", ", thin.subList(0, Math.min(5, thin.size()))),
                    thin.size() > 5 ? " and " + (thin.size() - 5) + " more" : "");
        }
        return results.table("latest", latest.toTable())
                .exhibit("survey_waves", "The survey waves: rows, weighted means and shares at zero.", summary.build());
    }
}
