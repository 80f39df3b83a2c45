package tandem.econometrics.nonlinear;

import java.util.Arrays;
import java.util.List;
import tandem.numerics.BadInputException;
import tandem.numerics.Samples;

/** The annual aggregate state Z: draws from its posterior, one observed path, or none. NaN marks a year without it. */
public final class AggregateState {
    private static final AggregateState NONE = new AggregateState(0, List.of());

    private final int firstYear;
    private final List<double[]> draws;

    /** Z' - mean = persistence (Z - mean) + shock V over one period, with V standard normal (AABB G.1). */
    public record Dynamics(double mean, double persistence, double shock) {
        double next(double state, double innovation) {
            return mean + persistence * (state - mean) + shock * innovation;
        }
    }

    private AggregateState(int firstYear, List<double[]> draws) {
        this.firstYear = firstYear;
        this.draws = draws;
    }

    /** No state: the model of Arellano, Blundell and Bonhomme (2017). */
    public static AggregateState none() {
        return NONE;
    }

    public static AggregateState observed(int firstYear, double[] path) {
        return drawn(firstYear, List.of(path));
    }

    /** Posterior draws, each a path over the same consecutive years. */
    public static AggregateState drawn(int firstYear, List<double[]> paths) {
        if (paths.isEmpty() || paths.stream().anyMatch(path -> path.length != paths.getFirst().length)) {
            throw new IllegalArgumentException("A state needs at least one path, and all of one length.");
        }
        return new AggregateState(firstYear, paths.stream().map(double[]::clone).toList());
    }

    public boolean isPresent() {
        return !draws.isEmpty();
    }

    /** The posterior mean in a year; 0 if there is no state. */
    public double mean(int year) {
        double sum = 0;
        for (int draw = 0; draw < draws.size(); draw++) {
            sum += at(draw, year);
        }
        return isPresent() ? sum / draws.size() : 0;
    }

    /** The mean over all years. */
    public double steadyState() {
        return isPresent() ? Samples.mean(meanPath()) : 0;
    }

    /** A quantile, over all years, of the posterior mean. */
    public double quantile(double probability) {
        return isPresent() ? Samples.quantile(meanPath(), probability) : 0;
    }

    private double[] meanPath() {
        double[] path = new double[draws.getFirst().length];
        Arrays.setAll(path, t -> mean(firstYear + t));
        return Samples.present(path);
    }

    /** The autoregression at a lag of {@code step} years, by least squares over all years and draws. */
    public Dynamics dynamics(int step) {
        double mean = steadyState();
        double cross = 0;
        double earlier = 0;
        double later = 0;
        int pairs = 0;
        for (double[] path : draws) {
            for (int t = step; t < path.length; t++) {
                double before = path[t - step] - mean;
                double after = path[t] - mean;
                if (!Double.isNaN(before + after)) {
                    cross += before * after;
                    earlier += before * before;
                    later += after * after;
                    pairs++;
                }
            }
        }
        if (earlier == 0) {
            return new Dynamics(mean, 0, 0);
        }
        return new Dynamics(mean, cross / earlier, Math.sqrt(Math.max(0, later - cross * cross / earlier) / pairs));
    }

    /** Draw number {@code draw}, starting again after the last. */
    double at(int draw, int year) {
        if (!isPresent()) {
            return 0;
        }
        double[] path = draws.get(draw % draws.size());
        return year < firstYear || year - firstYear >= path.length ? Double.NaN : path[year - firstYear];
    }

    /** Refuses a state that lacks one of the years. */
    void require(int[] years) {
        int[] absent = Arrays.stream(years)
                .filter(year -> !Double.isFinite(mean(year)))
                .toArray();
        if (absent.length > 0) {
            throw new BadInputException("The aggregate state has no value in " + absent.length
                    + " of the panel's years,"
                    + " from " + absent[0] + " to " + absent[absent.length - 1] + "; it runs from " + firstYear + " to "
                    + (firstYear + draws.getFirst().length - 1) + ". Give a longer series, leave those years out with"
                    + " keep, or check that the panel's times are calendar years.");
        }
    }
}
