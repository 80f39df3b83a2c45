package tandem.econometrics.distribution;

import java.util.Comparator;
import java.util.List;
import tandem.numerics.BadInputException;

/**
 * Waves of one design. After a redesign, start another survey.
 *
 * @param timings one a variable of the basis
 * @param seasonal whether to remove a fixed effect of each quarter of the year
 */
public record Survey(String name, List<Timing> timings, boolean seasonal, List<Wave> waves) {
    public Survey {
        timings = List.copyOf(timings);
        waves = waves.stream().sorted(Comparator.comparingInt(Wave::quarter)).toList();
        if (waves.isEmpty() || waves.stream().map(Wave::quarter).distinct().count() < waves.size()) {
            throw new BadInputException("Survey " + name + " needs at least one wave, and at most one a quarter.");
        }
    }

    public Survey withWaves(List<Wave> others) {
        return new Survey(name, timings, seasonal, others);
    }
}
