package tandem.econometrics.production;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import tandem.econometrics.combined.ChiSquaredTest;
import tandem.econometrics.combined.CombinedFit;
import tandem.econometrics.combined.CombinedGmm;
import tandem.econometrics.combined.Inference;
import tandem.econometrics.combined.MomentBlock;
import tandem.econometrics.combined.Moments;
import tandem.numerics.Matrices;

/** A production function estimated from firms alone. */
public final class ProductionFit {
    private final int laborInputs;
    private final double[] estimates;
    private final double[][] covariance;
    private final Optional<ChiSquaredTest> overidentification;
    private final OptionalDouble rival;
    private final CombinedFit alone;

    private ProductionFit(
            int laborInputs,
            double[] estimates,
            double[][] covariance,
            Optional<ChiSquaredTest> overidentification,
            OptionalDouble rival) {
        this.laborInputs = laborInputs;
        this.estimates = estimates;
        this.covariance = covariance;
        this.overidentification = overidentification;
        this.rival = rival;
        alone = CombinedGmm.at(List.of(block()), estimates);
    }

    /** {@code scores} holds each firm's share of the error in β_k and, if it is estimated, in α_c. */
    static ProductionFit of(FirstStage first, double[] second, double[][] scores, Optional<ChiSquaredTest> test) {
        double[][] all = Stream.concat(Arrays.stream(first.laborScores()), Arrays.stream(scores))
                .toArray(double[][]::new);
        return new ProductionFit(
                first.laborCoefficients.length,
                DoubleStream.concat(Arrays.stream(first.laborCoefficients), Arrays.stream(second))
                        .toArray(),
                Columns.products(all, all),
                test,
                OptionalDouble.empty());
    }

    ProductionFit withRival(OptionalDouble other) {
        return new ProductionFit(laborInputs, estimates, covariance, overidentification, other);
    }

    /** Another value of β_k that fits the data about as well, if there is one. */
    public OptionalDouble rivalCapitalCoefficient() {
        return rival;
    }

    /** The coefficient on one labour input, counted from 0. */
    public Inference labor(int input) {
        return alone.parameter("beta_l" + (input + 1));
    }

    /** The sum of the labour coefficients. */
    public Inference labor() {
        return sumOfFirst(laborInputs);
    }

    public Inference capital() {
        return alone.parameter("beta_k");
    }

    public Inference returnsToScale() {
        return sumOfFirst(laborInputs + 1);
    }

    /** α_c, the persistence of a firm's own productivity; only GMM estimates it. */
    public Optional<Inference> firmPersistence() {
        return estimates.length > laborInputs + 1 ? Optional.of(alone.parameter("alpha_c")) : Optional.empty();
    }

    /** The J test, if there are more instruments than the second stage needs. */
    public Optional<ChiSquaredTest> overidentification() {
        return overidentification;
    }

    int laborInputs() {
        return laborInputs;
    }

    /** The labour coefficients, β_k, and α_c if it is estimated. */
    double[] estimates() {
        return estimates.clone();
    }

    /** These estimates as the first block of a larger model. */
    MomentBlock block() {
        List<String> names = new ArrayList<>();
        for (int j = 0; j < estimates.length; j++) {
            names.add(j < laborInputs ? "beta_l" + (j + 1) : j == laborInputs ? "beta_k" : "alpha_c");
        }
        return MomentBlock.micro("firm", names, new Moments() {
            @Override
            public double[] means(double[] parameters) {
                return Columns.less(Arrays.copyOf(parameters, estimates.length), 1, estimates);
            }

            @Override
            public double[][] jacobian(double[] parameters) {
                return Arrays.copyOf(Matrices.identity(parameters.length), estimates.length);
            }

            @Override
            public double[][] covariance(double[] parameters) {
                return covariance;
            }
        });
    }

    private Inference sumOfFirst(int count) {
        double[] gradient = new double[estimates.length];
        Arrays.fill(gradient, 0, count, 1);
        return alone.derived(Matrices.dot(gradient, estimates), gradient);
    }
}
