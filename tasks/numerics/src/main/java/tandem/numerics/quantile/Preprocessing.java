package tandem.numerics.quantile;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tandem.numerics.Parallel;
import tandem.numerics.quantile.Band.State;

/** Drives the bands of several quantiles to their solutions, so that they share each pass over the rows. */
final class Preprocessing {
    private static final int SPAN = 8 * ColumnKernels.CHUNK;

    private Preprocessing() {}

    /** Works on one chunk's residuals. */
    @FunctionalInterface
    private interface Visit {
        void chunk(Band band, int from, int count, double[] residuals, double[] total, int at);
    }

    static double smallestBand(int regressors) {
        return 50 + 28.0 * regressors;
    }

    /** Rows within about four standard errors of the fitted plane. */
    static double firstBand(Rows rows, double tau) {
        return Math.max(smallestBand(rows.width()), 8 * Math.sqrt(tau * (1 - tau) * rows.count() * rows.width()));
    }

    /** Solves a band's own rows by a narrower band; null if they have no solution. */
    static double @Nullable [] solveNested(Rows rows, Goal goal, Metric metric, double size) {
        Band band = new Band(rows, goal, metric, size);
        solve(rows, List.of(band));
        return band.state() == State.DONE ? band.point() : null;
    }

    static void solve(Rows rows, List<Band> bands) {
        while (bands.stream().anyMatch(band -> band.state() != State.DONE && band.state() != State.FAILED)) {
            List<Band> unsplit = in(State.UNSPLIT, bands);
            int width = rows.width() + 1;
            Parallel.forEach(unsplit.size(), k -> unsplit.get(k).aim());
            double[] sums = pass(rows, unsplit, width, Band::split);
            Parallel.forEach(unsplit.size(), k -> unsplit.get(k).splitDone(sums, k * width));

            List<Band> unsolved = in(State.UNSOLVED, bands);
            Parallel.forEach(unsolved.size(), k -> unsolved.get(k).solve());

            List<Band> unchecked = in(State.UNCHECKED, bands);
            double[] crossings = pass(rows, unchecked, 2, Band::check);
            for (int k = 0; k < unchecked.size(); k++) {
                unchecked.get(k).checkDone(crossings, 2 * k);
            }
        }
    }

    private static List<Band> in(State state, List<Band> bands) {
        return bands.stream().filter(band -> band.state() == state).toList();
    }

    private static double[] pass(Rows rows, List<Band> bands, int width, Visit visit) {
        return Parallel.sum(bands.isEmpty() ? 0 : rows.count(), SPAN, bands.size() * width, (from, to, total) -> {
            double[] residuals = new double[ColumnKernels.CHUNK];
            for (int at = from; at < to; at += ColumnKernels.CHUNK) {
                int count = Math.min(ColumnKernels.CHUNK, to - at);
                for (int k = 0; k < bands.size(); k++) {
                    System.arraycopy(rows.outcome(), at, residuals, 0, count);
                    ColumnKernels.subtract(
                            rows.columns(), at, count, bands.get(k).point(), residuals);
                    visit.chunk(bands.get(k), at, count, residuals, total, k * width);
                }
            }
        });
    }
}
