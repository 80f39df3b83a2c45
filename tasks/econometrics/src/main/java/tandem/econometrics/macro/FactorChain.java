package tandem.econometrics.macro;

import java.util.Arrays;
import java.util.List;
import tandem.econometrics.macro.FactorModel.Economy;
import tandem.econometrics.macro.FactorSampler.Prior;
import tandem.numerics.Matrices;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;

/** One Markov chain of {@link FactorSampler}. */
final class FactorChain {
    // Each shock variance has an inverse gamma prior worth two observations of this share of its series' own.
    private static final double PRIOR_OBSERVATIONS = 2;
    private static final double PRIOR_SHARE = 0.01;
    private static final double MINNESOTA_VARIANCE = 0.5;

    private final double[][] series;
    private final int lags;
    private final Prior prior;
    private final RandomStream random;
    private final double[] priorSquares;
    private final double[] loadings;
    private final Autoregression[] errors;
    private Autoregression factor;

    /** Starts with the factor close to the series {@code leader}, so that chains set out from different corners. */
    FactorChain(double[][] series, int lags, Prior prior, int leader, RandomStream random) {
        this.series = series;
        this.lags = lags;
        this.prior = prior;
        this.random = random;
        priorSquares = new double[series.length];
        loadings = new double[series.length];
        errors = new Autoregression[series.length];
        for (int j = 0; j < series.length; j++) {
            double innovation = innovationVariance(series[j]);
            priorSquares[j] = PRIOR_OBSERVATIONS * PRIOR_SHARE * innovation;
            loadings[j] = j == 0 ? 1 : slope(series[j], series[0]);
            errors[j] = series.length == 1
                    ? new Autoregression(new double[lags], 0)
                    : startingProcess(j == leader ? 0.05 * innovation : innovation);
        }
        factor = startingProcess(innovationVariance(series[0]));
    }

    int periods() {
        return series[0].length;
    }

    FactorModel model() {
        return new FactorModel(loadings.clone(), factor, List.of(errors));
    }

    /** A Gibbs sweep: the factor given the parameters, then the parameters given the factor. Returns the factor. */
    double[] advance() {
        return sweep(new FactorFilter(model(), series));
    }

    /**
     * A Metropolis-Hastings jump of all parameters with the factor integrated out, and then a sweep. Sweeps alone
     * crawl when one series' error is small, and seldom cross from a factor that tracks one series to another's.
     */
    double[] advance(JumpProposal proposal) {
        FactorModel current = model();
        FactorFilter filter = new FactorFilter(current, series);
        double[] point = proposal.draw(random);
        FactorModel candidate = modelAt(point);
        if (candidate.factor().isStationary() && candidate.errors().stream().allMatch(Autoregression::isStationary)) {
            FactorFilter other = new FactorFilter(candidate, series);
            double gain = other.logLikelihood() + logPrior(candidate) - proposal.logDensity(point);
            double loss = filter.logLikelihood() + logPrior(current) - proposal.logDensity(position());
            if (-random.exponential() < gain - loss) {
                factor = candidate.factor();
                System.arraycopy(candidate.loadings(), 0, loadings, 0, loadings.length);
                candidate.errors().toArray(errors);
                return sweep(other);
            }
        }
        return sweep(filter);
    }

    /** The free parameters, shock sizes in logs: {@link FactorModel#parameters} without the first loading. */
    double[] position() {
        double[] all = model().parameters();
        for (int k = lags; k < all.length; k += lags + 2) {
            all[k] = StrictMath.log(all[k]);
        }
        double[] free = Arrays.copyOf(all, all.length - 1);
        System.arraycopy(all, lags + 2, free, lags + 1, free.length - lags - 1);
        return free;
    }

    private FactorModel modelAt(double[] position) {
        double[] all = Arrays.copyOf(position, position.length + 1);
        all[lags + 1] = 1;
        System.arraycopy(position, lags + 1, all, lags + 2, position.length - lags - 1);
        for (int k = lags; k < all.length; k += lags + 2) {
            all[k] = StrictMath.exp(all[k]);
        }
        return FactorModel.fromParameters(all, lags);
    }

    private double logPrior(FactorModel model) {
        double sum = logPrior(model.factor(), priorSquares[0]);
        for (int j = 0; j < series.length; j++) {
            sum += logPrior(model.errors().get(j), priorSquares[j]);
        }
        return sum;
    }

    // As a density of the coefficients and of the log of the shock size.
    private double logPrior(Autoregression process, double squares) {
        double sd = process.shockSd();
        double sum = -PRIOR_OBSERVATIONS * StrictMath.log(sd) - squares / (2 * sd * sd);
        if (prior == Prior.MINNESOTA) {
            double[] coefficients = process.coefficients();
            for (int lag = 1; lag <= lags; lag++) {
                double distance = lag * (coefficients[lag - 1] - (lag == 1 ? 1 : 0));
                sum -= distance * distance / (2 * MINNESOTA_VARIANCE);
            }
        }
        return sum;
    }

    private double[] sweep(FactorFilter filter) {
        Economy economy = filter.draw(random);
        double[] path = economy.factor();
        factor = drawProcess(factor, path, priorSquares[0]);
        if (series.length == 1) {
            return path;
        }
        double[] error = new double[path.length];
        for (int j = 0; j < series.length; j++) {
            double[] values = economy.series()[j];
            if (j > 0) {
                double[] regressor = errors[j].whiten(path, path.length);
                double squares = Matrices.dot(regressor, regressor);
                loadings[j] = Matrices.dot(regressor, errors[j].whiten(values, path.length)) / squares
                        + errors[j].shockSd() / Math.sqrt(squares) * random.normal();
            }
            for (int t = 0; t < path.length; t++) {
                error[t] = values[t] - loadings[j] * path[t];
            }
            errors[j] = drawProcess(errors[j], error, priorSquares[j]);
        }
        return path;
    }

    // The regression on p lags proposes; the density of the first p values accepts (Chib and Greenberg 1994).
    private Autoregression drawProcess(Autoregression current, double[] path, double squaresBefore) {
        Autoregression proposal = new Autoregression(drawCoefficients(path, current.shockSd()), current.shockSd());
        boolean accepted = proposal.isStationary()
                && -random.exponential() < proposal.logDensityOfStart(path) - current.logDensityOfStart(path);
        Autoregression kept = accepted ? proposal : current;
        double[] shocks = kept.whiten(path, path.length);
        double variance = (squaresBefore + Matrices.dot(shocks, shocks))
                / (2 * random.gamma((PRIOR_OBSERVATIONS + path.length) / 2));
        return new Autoregression(kept.coefficients(), Math.sqrt(variance));
    }

    private double[] drawCoefficients(double[] path, double shockSd) {
        double[][] precision = new double[lags][lags];
        double[] draw = new double[lags];
        for (int i = 0; i < lags; i++) {
            draw[i] = laggedProduct(path, i + 1, 0) / (shockSd * shockSd);
            for (int k = 0; k <= i; k++) {
                precision[i][k] = laggedProduct(path, i + 1, k + 1) / (shockSd * shockSd);
                precision[k][i] = precision[i][k];
            }
            if (prior == Prior.MINNESOTA) {
                precision[i][i] += (i + 1) * (i + 1) / MINNESOTA_VARIANCE;
                draw[i] += i == 0 ? 1 / MINNESOTA_VARIANCE : 0;
            }
        }
        // With precision L L' and right-hand side b, the draw is L'^-1 (L^-1 b + noise).
        double[][] root = Matrices.cholesky(precision);
        for (int i = 0; i < lags; i++) {
            for (int k = 0; k < i; k++) {
                draw[i] -= root[i][k] * draw[k];
            }
            draw[i] /= root[i][i];
        }
        for (int i = lags - 1; i >= 0; i--) {
            draw[i] += random.normal();
            for (int k = i + 1; k < lags; k++) {
                draw[i] -= root[k][i] * draw[k];
            }
            draw[i] /= root[i][i];
        }
        return draw;
    }

    private double laggedProduct(double[] path, int first, int second) {
        double sum = 0;
        for (int t = lags; t < path.length; t++) {
            sum += path[t - first] * path[t - second];
        }
        return sum;
    }

    private Autoregression startingProcess(double innovationVariance) {
        double[] coefficients = new double[lags];
        coefficients[0] = 0.3 + 0.65 * random.uniform();
        return new Autoregression(coefficients, Math.sqrt(innovationVariance * (0.1 + 0.8 * random.uniform())));
    }

    /** The residual variance of an AR(1), or the plain variance if too few neighbouring periods are observed. */
    private static double innovationVariance(double[] values) {
        double[] before = Arrays.copyOf(values, values.length - 1);
        double[] after = Arrays.copyOfRange(values, 1, values.length);
        double root = slope(after, before);
        Arrays.setAll(after, t -> after[t] - root * before[t]);
        double variance = Samples.variance(Samples.present(after));
        return variance > 0 ? variance : Samples.variance(Samples.present(values));
    }

    private static double slope(double[] outcome, double[] regressor) {
        double products = 0;
        double squares = 0;
        for (int t = 0; t < outcome.length; t++) {
            if (!Double.isNaN(outcome[t] + regressor[t])) {
                products += outcome[t] * regressor[t];
                squares += regressor[t] * regressor[t];
            }
        }
        return squares > 0 ? products / squares : 0;
    }
}
