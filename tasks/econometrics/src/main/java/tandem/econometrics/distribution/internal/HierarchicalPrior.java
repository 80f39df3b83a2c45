package tandem.econometrics.distribution.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Gamma;
import tandem.numerics.Matrices;
import tandem.numerics.RandomStream;

/**
 * The priors of BCK 3.2.4 and appendix C on one unconstrained vector, and the map from it to {@link Dynamics}. The
 * vector holds the free transition coefficients, the shock variances, the shocks' partial correlations, the survey and
 * aggregate noise variances, and the hyperparameters kappa 1 to 6.
 *
 * <p>A shock variance is softplus(m + softplus(kappa) z) with z ~ N(0, 1), where softplus(m) = 1 - persistence^2. Taking
 * z as the parameter leaves the posterior as it is, but keeps its mode out of the funnel where all variances coincide.
 */
public final class HierarchicalPrior {
    private static final double TIGHTNESS = 0.05;
    private static final double LOG_ROOT_TWO_PI = 0.5 * StrictMath.log(2 * Math.PI);
    private static final double LOG_TWO = StrictMath.log(2);
    private static final double[] HYPER_MEAN = {0, 0, 0, 0, 0, 2};
    // A logistic of N(0, 1.6^2) is nearly uniform.
    private static final double[] HYPER_DEVIATION = {1.6, 5, 5, 1, 1, 1.5};
    private static final double NOISE_MEAN = 0.54;
    private static final double NOISE_DEVIATION = 2;
    private static final double AGGREGATE_NOISE_MEAN = -7.6;
    private static final double AGGREGATE_NOISE_DEVIATION = 0.02;

    private final int aggregates;
    private final int states;
    private final List<int[]> coefficients = new ArrayList<>();
    private final int varianceStart;
    private final int correlationStart;
    private final int noiseStart;
    private final int aggregateNoiseStart;
    private final int hyperStart;

    /** Without {@code feedback}, the matrix C is zero: the distribution does not move next quarter's aggregates. */
    public HierarchicalPrior(int factors, int aggregates, int noises, boolean feedback) {
        this.aggregates = aggregates;
        states = factors + aggregates;
        for (int i = 0; i < states; i++) {
            for (int j = 0; j < states; j++) {
                if (i >= aggregates || i == j || (j >= aggregates && feedback)) {
                    coefficients.add(new int[] {i, j});
                }
            }
        }
        varianceStart = coefficients.size();
        correlationStart = varianceStart + states;
        noiseStart = correlationStart + states * (states - 1) / 2;
        aggregateNoiseStart = noiseStart + noises;
        hyperStart = aggregateNoiseStart + aggregates;
    }

    public int size() {
        return hyperStart + HYPER_MEAN.length;
    }

    /** The order of each parameter's posterior standard deviation, given the rows behind each noise variance. */
    double[] roughDeviations(int periods, int[] rows) {
        double[] deviations = new double[size()];
        Arrays.fill(deviations, 1);
        Arrays.fill(deviations, 0, noiseStart, 1 / Math.sqrt(periods));
        Arrays.fill(deviations, varianceStart, correlationStart, 3 / Math.sqrt(periods));
        Arrays.fill(deviations, hyperStart + 1, hyperStart + 5, 2 / Math.sqrt(periods));
        for (int k = 0; k < rows.length; k++) {
            deviations[noiseStart + k] = 3 / Math.sqrt(rows[k] + 4);
        }
        return deviations;
    }

    /** A starting point: independent factors with the given persistence, and sampling error alone. */
    public double[] start(double factorPersistence, double aggregatePersistence) {
        double[] point = new double[size()];
        System.arraycopy(HYPER_MEAN, 0, point, hyperStart, HYPER_MEAN.length);
        point[hyperStart + 1] = StrictMath.log((0.99 + factorPersistence) / (0.99 - factorPersistence));
        point[hyperStart + 2] = StrictMath.log((0.99 + aggregatePersistence) / (0.99 - aggregatePersistence));
        for (int k = 0; k < varianceStart; k++) {
            int[] place = coefficients.get(k);
            point[k] = place[0] == place[1] ? persistence(point, place[0]) : 0;
        }
        Arrays.fill(point, noiseStart, aggregateNoiseStart, NOISE_MEAN);
        return point;
    }

    /** The cross-lag shrinkage, the two persistences, the two spreads of variances, and the LKJ shape. */
    public double[] hyperparameters(double[] point) {
        return new double[] {
            crossShrinkage(point),
            0.99 * StrictMath.tanh(point[hyperStart + 1] / 2),
            0.99 * StrictMath.tanh(point[hyperStart + 2] / 2),
            softplus(point[hyperStart + 3]),
            softplus(point[hyperStart + 4]),
            shape(point)
        };
    }

    public double[] draw(RandomStream random) {
        double[] point = random.normals(size());
        for (int h = 0; h < HYPER_MEAN.length; h++) {
            point[hyperStart + h] = HYPER_MEAN[h] + HYPER_DEVIATION[h] * point[hyperStart + h];
        }
        for (int k = 0; k < varianceStart; k++) {
            int[] place = coefficients.get(k);
            point[k] = place[0] == place[1]
                    ? persistence(point, place[0]) + Math.sqrt(TIGHTNESS) * point[k]
                    : Math.sqrt(TIGHTNESS * crossShrinkage(point)) * point[k];
        }
        for (int i = 0; i < states; i++) {
            for (int j = 0; j < i; j++) {
                double beta = betaShape(shape(point), j);
                point[partial(i, j)] = 0.5 * StrictMath.log(random.gamma(beta) / random.gamma(beta));
            }
        }
        for (int k = noiseStart; k < aggregateNoiseStart; k++) {
            point[k] = NOISE_MEAN + NOISE_DEVIATION * point[k];
        }
        return point;
    }

    public Dynamics dynamics(double[] point) {
        double[][] transition = new double[states][states];
        for (int k = 0; k < varianceStart; k++) {
            transition[coefficients.get(k)[0]][coefficients.get(k)[1]] = point[k];
        }
        double[][] root = shockRoot(point);
        double[] surveyNoise = new double[aggregateNoiseStart - noiseStart];
        Arrays.setAll(surveyNoise, k -> softplus(point[noiseStart + k]));
        double[] aggregateNoise = new double[aggregates];
        Arrays.setAll(aggregateNoise, k -> softplus(aggregateNoiseArgument(point, k)));
        return new Dynamics(transition, Matrices.multiply(root, Matrices.transpose(root)), surveyNoise, aggregateNoise);
    }

    /** The normalised log density; adds its derivatives to {@code gradient}. */
    public double logDensity(double[] point, double[] gradient) {
        double sum = 0;
        for (int h = 0; h < HYPER_MEAN.length; h++) {
            sum += normal(point, hyperStart + h, HYPER_MEAN[h], HYPER_DEVIATION[h], gradient);
        }
        for (int k = varianceStart; k < correlationStart; k++) {
            sum += normal(point, k, 0, 1, gradient);
        }
        for (int k = noiseStart; k < aggregateNoiseStart; k++) {
            sum += normal(point, k, NOISE_MEAN, NOISE_DEVIATION, gradient);
        }
        for (int k = aggregateNoiseStart; k < hyperStart; k++) {
            sum += normal(point, k, 0, 1, gradient);
        }
        return sum + minnesota(point, gradient) + lkj(point, gradient);
    }

    /** Adds to {@code gradient} the derivatives of a function whose derivatives by {@link #dynamics} are given. */
    public void addChainRule(double[] point, Dynamics slope, double[] gradient) {
        for (int k = 0; k < varianceStart; k++) {
            gradient[k] +=
                    slope.transition()[coefficients.get(k)[0]][coefficients.get(k)[1]];
        }
        for (int k = noiseStart; k < aggregateNoiseStart; k++) {
            gradient[k] += slope.surveyNoise()[k - noiseStart] * logistic(point[k]);
        }
        for (int k = 0; k < aggregates; k++) {
            gradient[aggregateNoiseStart + k] +=
                    slope.aggregateNoise()[k] * logistic(aggregateNoiseArgument(point, k)) * AGGREGATE_NOISE_DEVIATION;
        }
        // Omega = L L', so the derivative by L is twice that by Omega, times L.
        double[][] root = shockRoot(point);
        double[][] byRoot = Matrices.multiply(slope.shocks(), root);
        for (int i = 0; i < states; i++) {
            double later = 2 * byRoot[i][i] * root[i][i];
            double remaining = root[i][i] * root[i][i];
            for (int j = i - 1; j >= 0; j--) {
                double z = StrictMath.tanh(point[partial(i, j)]);
                remaining += root[i][j] * root[i][j];
                gradient[partial(i, j)] += 2 * byRoot[i][j] * (1 - z * z) * Math.sqrt(remaining) - z * later;
                later += 2 * byRoot[i][j] * root[i][j];
            }
            double argument = varianceArgument(point, i);
            double byArgument = later / (2 * softplus(argument)) * logistic(argument);
            double persistence = persistence(point, i);
            gradient[varianceStart + i] += byArgument * softplus(point[spreadPosition(i)]);
            gradient[spreadPosition(i)] += byArgument * point[varianceStart + i] * logistic(point[spreadPosition(i)]);
            gradient[persistencePosition(i)] += byArgument
                    * 2
                    * persistence
                    / StrictMath.expm1(persistence * persistence - 1)
                    * persistenceSlope(persistence);
        }
    }

    private double minnesota(double[] point, double[] gradient) {
        double shrinkage = crossShrinkage(point);
        double variance = TIGHTNESS * shrinkage;
        double sum = 0;
        double squares = 0;
        for (int k = 0; k < varianceStart; k++) {
            int[] place = coefficients.get(k);
            if (place[0] == place[1]) {
                double mean = persistence(point, place[0]);
                sum += normal(point, k, mean, Math.sqrt(TIGHTNESS), gradient);
                gradient[persistencePosition(place[0])] += (point[k] - mean) / TIGHTNESS * persistenceSlope(mean);
            } else {
                squares += point[k] * point[k] / variance;
                gradient[k] -= point[k] / variance;
            }
        }
        int crossLags = varianceStart - states;
        double p = logistic(point[hyperStart]);
        gradient[hyperStart] += (squares - crossLags) / (2 * shrinkage) * 0.79 * p * (1 - p);
        return sum - squares / 2 - crossLags * (LOG_ROOT_TWO_PI + 0.5 * StrictMath.log(variance));
    }

    /**
     * Under Lewandowski, Kurowicka and Joe's (2009) prior the partial correlations z = tanh(v) are independent Beta(b,
     * b) on (-1, 1), so v has the density (1 - z^2)^b Gamma(b + 1/2) / (sqrt(pi) Gamma(b)).
     */
    private double lkj(double[] point, double[] gradient) {
        double sum = 0;
        double byShape = 0;
        for (int j = 0; j + 1 < states; j++) {
            double beta = betaShape(shape(point), j);
            int count = states - 1 - j;
            sum += count * (Gamma.logGamma(beta + 0.5) - Gamma.logGamma(beta) - 0.5 * StrictMath.log(Math.PI));
            byShape += count * (Gamma.digamma(beta + 0.5) - Gamma.digamma(beta));
            for (int i = j + 1; i < states; i++) {
                double v = point[partial(i, j)];
                double decay = StrictMath.exp(-2 * Math.abs(v));
                double logRest = 2 * (LOG_TWO - Math.abs(v) - StrictMath.log1p(decay));
                sum += beta * logRest;
                byShape += logRest;
                gradient[partial(i, j)] -= 2 * beta * Math.copySign((1 - decay) / (1 + decay), v);
            }
        }
        gradient[hyperStart + 5] += byShape * logistic(point[hyperStart + 5]);
        return sum;
    }

    private double[][] shockRoot(double[] point) {
        double[][] root = new double[states][states];
        for (int i = 0; i < states; i++) {
            double remaining = softplus(varianceArgument(point, i));
            for (int j = 0; j < i; j++) {
                double z = StrictMath.tanh(point[partial(i, j)]);
                root[i][j] = z * Math.sqrt(remaining);
                remaining *= 1 - z * z;
            }
            root[i][i] = Math.sqrt(remaining);
        }
        return root;
    }

    private double varianceArgument(double[] point, int state) {
        double persistence = persistence(point, state);
        return StrictMath.log(StrictMath.expm1(1 - persistence * persistence))
                + softplus(point[spreadPosition(state)]) * point[varianceStart + state];
    }

    private double aggregateNoiseArgument(double[] point, int k) {
        return AGGREGATE_NOISE_MEAN + AGGREGATE_NOISE_DEVIATION * point[aggregateNoiseStart + k];
    }

    private double crossShrinkage(double[] point) {
        return 0.2 + 0.79 * logistic(point[hyperStart]);
    }

    private double persistence(double[] point, int state) {
        return 0.99 * StrictMath.tanh(point[persistencePosition(state)] / 2);
    }

    private double shape(double[] point) {
        return 1 + softplus(point[hyperStart + 5]);
    }

    private double betaShape(double shape, int column) {
        return shape + (states - 2 - column) / 2.0;
    }

    private int persistencePosition(int state) {
        return hyperStart + (state < aggregates ? 2 : 1);
    }

    private int spreadPosition(int state) {
        return hyperStart + (state < aggregates ? 4 : 3);
    }

    private int partial(int row, int column) {
        return correlationStart + row * (row - 1) / 2 + column;
    }

    private static double persistenceSlope(double persistence) {
        return (0.99 - persistence * persistence / 0.99) / 2;
    }

    private static double normal(double[] point, int k, double mean, double deviation, double[] gradient) {
        double z = (point[k] - mean) / deviation;
        gradient[k] -= z / deviation;
        return -z * z / 2 - LOG_ROOT_TWO_PI - StrictMath.log(deviation);
    }

    private static double softplus(double x) {
        return Math.max(x, 0) + StrictMath.log1p(StrictMath.exp(-Math.abs(x)));
    }

    private static double logistic(double x) {
        return 1 / (1 + StrictMath.exp(-x));
    }
}
