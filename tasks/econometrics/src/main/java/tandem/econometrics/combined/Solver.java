package tandem.econometrics.combined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import tandem.econometrics.combined.Equations.Part;
import tandem.numerics.Matrices;
import tandem.numerics.NonlinearLeastSquares;
import tandem.numerics.NumericalException;

/**
 * Solves every block's first-order conditions at once, by Newton's method with Deuflhard's (1974) damping, which does
 * not depend on the units of the moments. Levenberg-Marquardt on the sum of the blocks' criteria supplies the start
 * where Newton's method alone fails, or might find a worse minimum, and {@link Substitution} where both fail.
 */
final class Solver {
    private static final int NEWTON_STEPS = 200;
    private static final int SEARCH_STEPS = 300;
    private static final double SHORTEST_STEP = 1e-3;
    private static final double TOLERANCE = 1e-8;
    private static final double ROUNDING = 1e-13;
    /** In standard errors: where steps stop shrinking below this, noise in the derivatives is the reason. */
    private static final double NOISE = 1e-5;

    private Solver() {}

    /** From any starting values. */
    static CombinedFit solve(Equations equations, double[] start) {
        if (equations.overIdentified()) {
            return newton(equations, search(equations, start));
        }
        return attempt(() -> newton(equations, start))
                .or(() -> attempt(() -> newton(equations, search(equations, start))))
                .orElseGet(() -> newton(equations, search(equations, Substitution.solve(equations, start))));
    }

    /** From a fit of the same blocks under other weights. */
    static CombinedFit refine(Equations equations, CombinedFit first) {
        return attempt(() -> newton(first.linearisation().under(equations), first))
                .orElseGet(() -> newton(equations, search(equations, first.estimates())));
    }

    private static Optional<CombinedFit> attempt(Supplier<CombinedFit> method) {
        try {
            return Optional.of(method.get());
        } catch (NumericalException leftToTheSearch) {
            return Optional.empty();
        }
    }

    private static CombinedFit newton(Equations equations, double[] start) {
        Linearisation at = new Linearisation(equations, start);
        return newton(at, new CombinedFit(at));
    }

    /** Steps are measured in the standard errors of {@code nearby}. */
    private static CombinedFit newton(Linearisation start, CombinedFit nearby) {
        Equations equations = start.equations();
        Linearisation at = start;
        double[] errors = nearby.standardErrors();
        double length = 1;
        double previous = Double.POSITIVE_INFINITY;
        for (int iteration = 0; ; iteration++) {
            double[] step = at.step(at.point());
            double[] scale = scale(at.point(), errors);
            double size = size(step, scale);
            if (size <= TOLERANCE || (size <= NOISE && size >= previous)) {
                // The errors that measured the step date from an earlier point, so they must be confirmed.
                CombinedFit fit = nearby.linearisation() == at ? nearby : new CombinedFit(at);
                errors = fit.standardErrors();
                scale = scale(at.point(), errors);
                boolean stalled = size >= previous;
                size = size(step, scale);
                if (size <= (stalled ? NOISE : TOLERANCE)) {
                    return fit;
                }
            } else if (equations.overIdentified() && size >= previous) {
                // Gauss-Newton overshoots when the moments are curved and far from zero.
                length = Math.max(length / 2, 1.0 / 16);
            }
            Optional<double[]> next = iteration < NEWTON_STEPS ? damped(at, step, scale, length) : Optional.empty();
            if (next.isEmpty()) {
                if (size <= NOISE) {
                    return new CombinedFit(at);
                }
                throw noConvergence(at, step, scale);
            }
            previous = size;
            at = new Linearisation(equations, next.get());
        }
    }

    private static Optional<double[]> damped(Linearisation at, double[] step, double[] scale, double longest) {
        double size = size(step, scale);
        for (double length = longest; length >= SHORTEST_STEP; length /= 2) {
            double[] next = at.point().clone();
            for (int j = 0; j < next.length; j++) {
                next[j] += length * step[j];
            }
            if (size(at.step(next), scale) <= (1 - length / 4) * size) {
                return Optional.of(next);
            }
        }
        return Optional.empty();
    }

    private static double[] scale(double[] point, double[] errors) {
        double[] scale = new double[point.length];
        Arrays.setAll(scale, j -> errors[j] + ROUNDING / TOLERANCE * Math.abs(point[j]) + Double.MIN_NORMAL);
        return scale;
    }

    private static double size(double[] step, double[] scale) {
        double size = 0;
        for (int j = 0; j < step.length; j++) {
            size = Math.max(size, Math.abs(step[j]) / scale[j]);
        }
        return size;
    }

    private static NumericalException noConvergence(Linearisation at, double[] step, double[] scale) {
        double size = size(step, scale);
        List<String> moving = new ArrayList<>();
        for (int j = 0; j < step.length; j++) {
            if (!(Math.abs(step[j]) / scale[j] < 0.1 * size)) {
                moving.add(String.format(
                        Locale.ROOT, "%s (last at %.4g)", at.equations().names().get(j), at.point()[j]));
            }
        }
        return new NumericalException("The estimates did not converge: the search could not settle "
                + String.join(", ", moving)
                + ". The moment conditions may have no solution in this sample. Check them, or try other starting"
                + " values.");
    }

    private static double[] search(Equations equations, double[] start) {
        List<Part> parts = equations.parts().stream()
                .map(part -> part.excess() > 0 ? part : part.withRoot(standardising(part, start)))
                .toList();
        NonlinearLeastSquares.Residuals stacked = new NonlinearLeastSquares.Residuals() {
            @Override
            public double[] residuals(double[] point) {
                return parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(Matrices.multiply(
                                part.root(), part.block().moments().means(point))))
                        .toArray();
            }

            @Override
            public double[][] jacobian(double[] point) {
                return parts.stream()
                        .flatMap(part -> Arrays.stream(Matrices.multiply(
                                part.root(), part.block().moments().jacobian(point))))
                        .toArray(double[][]::new);
            }
        };
        return NonlinearLeastSquares.withDefaults()
                .withMaxIterations(SEARCH_STEPS)
                .minimise(stacked, start)
                .parameters();
    }

    /** Any weights give a just-identified block the same solution; these put its moments on one scale. */
    private static double[][] standardising(Part part, double[] point) {
        double[] means = part.block().moments().means(point);
        double[][] covariance = part.block().moments().covariance(point);
        double[][] root = new double[means.length][means.length];
        for (int k = 0; k < means.length; k++) {
            double scale = Math.sqrt(covariance[k][k] + 0.01 * means[k] * means[k]);
            root[k][k] = scale > 1e-12 ? 1 / scale : 1;
        }
        return root;
    }
}
