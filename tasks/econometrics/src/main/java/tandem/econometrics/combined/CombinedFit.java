package tandem.econometrics.combined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import tandem.econometrics.combined.Equations.Part;
import tandem.econometrics.combined.MomentBlock.Side;
import tandem.numerics.LeastSquares;
import tandem.numerics.Matrices;
import tandem.numerics.NumericalException;

/** Estimates from {@link CombinedGmm}, with their variance split by the sample that it comes from. */
public final class CombinedFit {
    private static final double NEGLIGIBLE_EIGENVALUE = 1e-12;

    private final Linearisation at;
    private final List<double[][]> momentCovariances;
    private final List<double[][]> testCovariances;
    private final double[][] micro;
    private final double[][] macro;
    private final double[][] microAlone;
    private final double[][] macroAlone;

    CombinedFit(Linearisation at) {
        this(at, at.equations().covariances(at.point()), List.of());
    }

    private CombinedFit(Linearisation at, List<double[][]> covariances, List<double[][]> weighting) {
        this.at = at;
        momentCovariances = covariances;
        testCovariances = weighting.isEmpty() ? covariances : weighting;
        int size = at.point().length;
        micro = new double[size][size];
        macro = new double[size][size];
        microAlone = new double[size][size];
        macroAlone = new double[size][size];
        for (int b = 0; b < covariances.size(); b++) {
            boolean isMicro = part(b).block().side() == Side.MICRO;
            add(isMicro ? micro : macro, Matrices.sandwich(at.influence(b), covariances.get(b)));
            add(isMicro ? microAlone : macroAlone, Matrices.sandwich(at.ownInfluence(b), covariances.get(b)));
        }
    }

    /** As is usual in two-step GMM, errors use the weights at the final estimates and J those that were minimised. */
    CombinedFit asSecondStepOf(CombinedFit first) {
        List<double[][]> weighting = new ArrayList<>();
        for (int b = 0; b < momentCovariances.size(); b++) {
            weighting.add((part(b).reweighted() ? first : this).momentCovariance(b));
        }
        return new CombinedFit(at.under(at.equations().reweighted(this)), momentCovariances, weighting);
    }

    /** The names of the parameters, block by block. */
    public List<String> parameters() {
        return at.equations().names();
    }

    public double[] estimates() {
        return at.point().clone();
    }

    /** The combined covariance V of the estimates. */
    public double[][] covariance() {
        double[][] total = new double[micro.length][micro.length];
        add(total, micro);
        add(total, macro);
        return total;
    }

    public Inference parameter(String name) {
        int position = parameters().indexOf(name);
        if (position < 0) {
            throw new IllegalArgumentException("There is no parameter " + name + " among " + parameters());
        }
        double[] unit = new double[micro.length];
        unit[position] = 1;
        return derived(at.point()[position], unit);
    }

    /** A smooth function of the parameters, by the delta method, from its value and gradient at the estimates. */
    public Inference derived(double value, double[] gradient) {
        double fromMicro = quadratic(micro, gradient);
        double fromMacro = quadratic(macro, gradient);
        double naive = quadratic(usesMicroParameters(gradient) ? microAlone : macroAlone, gradient);
        double total = fromMicro + fromMacro;
        return new Inference(value, Math.sqrt(total), part(fromMicro, total), part(fromMacro, total), Math.sqrt(naive));
    }

    /** A smooth function of the parameters, differentiated numerically. */
    public Inference derived(ToDoubleFunction<double[]> function) {
        double[] gradient = Differences.jacobian(point -> new double[] {function.applyAsDouble(point)}, at.point())[0];
        return derived(function.applyAsDouble(estimates()), gradient);
    }

    /** The Wald test that some functions of the parameters are all zero, from their values and gradients. */
    public ChiSquaredTest wald(double[] values, double[][] gradients) {
        double[][] variance = Matrices.sandwich(gradients, covariance());
        double[][] standardise = standardising(variance);
        ChiSquaredTest test = chiSquared(
                Matrices.multiply(standardise, values), Matrices.sandwich(standardise, variance), values.length);
        if (test.degreesOfFreedom() < values.length) {
            throw new NumericalException("One of the restrictions follows from the others, or holds no parameter that"
                    + " has a sampling error. Remove it.");
        }
        return test;
    }

    /**
     * Hansen's J test of a block's over-identifying restrictions; empty if it has none. Its variance allows for the
     * block's weights and for the error in other blocks' parameters, so it is the usual statistic for a two-step block
     * that depends on no other.
     */
    public Optional<ChiSquaredTest> overidentification(String block) {
        for (int b = 0; b < momentCovariances.size(); b++) {
            if (part(b).block().name().equals(block)) {
                return part(b).excess() == 0
                        ? Optional.empty()
                        : Optional.of(hansen(b)).filter(test -> test.degreesOfFreedom() > 0);
            }
        }
        throw new IllegalArgumentException("There is no block " + block + ".");
    }

    private ChiSquaredTest hansen(int b) {
        Part part = part(b);
        double[][] root = part.reweighted() ? part.root() : standardising(testCovariances.get(b));
        LeastSquares own = LeastSquares.onColumns(
                Matrices.transpose(Matrices.multiply(root, Linearisation.ownColumns(part, at.jacobian(b)))));
        // The combinations of moments that the block's own parameters cannot move.
        double[][] free = Matrices.transpose(
                Arrays.stream(Matrices.transpose(root)).map(own::residuals).toArray(double[][]::new));
        double[][] moved = Matrices.multiply(free, at.jacobian(b));
        double[][] variance = new double[free.length][free.length];
        for (int c = 0; c < testCovariances.size(); c++) {
            double[][] response = Matrices.multiply(moved, at.influence(c));
            for (int k = 0; c == b && k < free.length; k++) {
                for (int l = 0; l < free.length; l++) {
                    response[k][l] -= free[k][l];
                }
            }
            add(variance, Matrices.sandwich(response, testCovariances.get(c)));
        }
        return chiSquared(Matrices.multiply(free, part.block().moments().means(at.point())), variance, part.excess());
    }

    Linearisation linearisation() {
        return at;
    }

    double[][] momentCovariance(int block) {
        return momentCovariances.get(block);
    }

    double[] standardErrors() {
        double[] errors = new double[micro.length];
        Arrays.setAll(errors, j -> Math.sqrt(Math.max(0, micro[j][j] + macro[j][j])));
        return errors;
    }

    private Part part(int block) {
        return at.equations().parts().get(block);
    }

    private boolean usesMicroParameters(double[] gradient) {
        return at.equations().parts().stream()
                .filter(part -> part.block().side() == Side.MICRO)
                .flatMapToDouble(part -> Arrays.stream(gradient, part.first(), part.first() + part.parameterCount()))
                .anyMatch(slope -> slope != 0);
    }

    private static ChiSquaredTest chiSquared(double[] values, double[][] variance, int mostDegrees) {
        Matrices.Eigen eigen = Matrices.symmetricEigen(variance);
        double statistic = 0;
        int degrees = 0;
        while (degrees < mostDegrees && eigen.values()[degrees] > NEGLIGIBLE_EIGENVALUE * eigen.values()[0]) {
            double projection = Matrices.dot(eigen.vectors()[degrees], values);
            statistic += projection * projection / eigen.values()[degrees++];
        }
        return new ChiSquaredTest(statistic, degrees);
    }

    private static double[][] standardising(double[][] variance) {
        double[][] diagonal = Matrices.identity(variance.length);
        for (int k = 0; k < variance.length; k++) {
            diagonal[k][k] = variance[k][k] > 0 ? 1 / Math.sqrt(variance[k][k]) : 1;
        }
        return diagonal;
    }

    /** A part that only rounding keeps from zero is reported as zero. */
    private static double part(double variance, double total) {
        return variance < Math.ulp(total) ? 0 : Math.sqrt(variance);
    }

    private static double quadratic(double[][] matrix, double[] vector) {
        return Math.max(0, Matrices.dot(vector, Matrices.multiply(matrix, vector)));
    }

    private static void add(double[][] total, double[][] term) {
        for (int i = 0; i < total.length; i++) {
            for (int j = 0; j < total.length; j++) {
                total[i][j] += term[i][j];
            }
        }
    }
}
