package tandem.econometrics.risk;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import tandem.econometrics.combined.CombinedFit;
import tandem.econometrics.combined.CombinedGmm;
import tandem.econometrics.combined.Inference;
import tandem.econometrics.panel.Aggregate;
import tandem.econometrics.panel.Observations;
import tandem.numerics.Distributions;

/**
 * Splits the variance of income growth in y(i, t) = exposure Z(t) + u(i, t) + other common terms, where Z is a macro
 * factor that follows an AR(2) and u is a person's own process. Over h periods,
 *
 * <pre>
 * idiosyncratic = Var(u(i, t) - u(i, t-h)),   aggregate = exposure^2 Var(Z(t) - Z(t-h)),
 * share = aggregate / (aggregate + idiosyncratic).</pre>
 *
 * The panel gives u's process and the exposure, the whole time series gives Z's process, and the errors combine both
 * samples as in Hahn, Kuersteiner and Mazzocco (2018, section 6).
 */
public final class IncomeRisk {
    private static final double UPPER_TAIL = 0.95;

    private final int spacing;
    private final Growth growth;
    private final ProcessBlock own;
    private final ExposureBlock exposure;
    private final FactorBlock cycle;
    private final CombinedFit fit;
    private final CombinedFit byPerson;

    /**
     * An estimate with its errors and its 90% interval. {@code byPersonError} is what the panel alone would suggest:
     * every moment clustered by person, and the factor's process taken as known.
     */
    public record Quantity(Inference inference, double byPersonError, double lower, double upper) {
        public double estimate() {
            return inference.estimate();
        }
    }

    /**
     * The split at one horizon. {@code observed} is the sample's idiosyncratic variance, NaN beyond the panel's reach,
     * and {@code common} the variance of all movements in mean growth, whether the factor explains them or not.
     */
    public record Split(Quantity idiosyncratic, Quantity aggregate, Quantity share, double observed, double common) {}

    /** One period of the exposure regression: growth since the wave before, of the factor and of mean income. */
    public record Wave(int period, double factorGrowth, double meanGrowth, double standardError, double fitted) {}

    /**
     * What to fit.
     *
     * @param longestLag the process is fitted to the variances of growth over up to this many periods
     * @param exposureLags the earlier waves of the factor that income may respond to as well
     */
    public record Model(OwnProcess process, int longestLag, int exposureLags) {}

    private IncomeRisk(Observations panel, Aggregate factor, Model model) {
        spacing = panel.spacing();
        growth = new Growth(panel, Math.max(1, Math.min(model.longestLag(), panel.span() - 1)));
        own = new ProcessBlock(growth, model.process());
        exposure = new ExposureBlock(growth, factor, spacing, model.exposureLags(), own.estimates().length);
        cycle = new FactorBlock(factor, own.estimates().length + exposure.estimates().length);
        double[] estimates = Stream.of(own.estimates(), exposure.estimates(), cycle.estimates())
                .flatMapToDouble(Arrays::stream)
                .toArray();
        fit = CombinedGmm.at(List.of(own.block(), exposure.clusteredByPeriod(), cycle.block()), estimates);
        byPerson = CombinedGmm.at(List.of(own.block(), exposure.clusteredByPerson(), cycle.block()), estimates);
    }

    /** The factor must be on the panel's calendar, and should run for as long as there are data. */
    public static IncomeRisk estimate(Observations panel, Aggregate factor, Model model) {
        return new IncomeRisk(panel, factor, model);
    }

    /** The process that was fitted: the standard one if the panel has too few lags for the one asked for. */
    public OwnProcess process() {
        return own.process();
    }

    /** Every parameter by name. One that is held at a bound, or is not identified, has NaN for its errors. */
    public SequencedMap<String, Quantity> parameters() {
        SequencedMap<String, Quantity> parameters = new LinkedHashMap<>();
        double none = Double.NaN;
        double[] values = own.all(fit.estimates());
        for (int j = 0; j < values.length; j++) {
            Inference held = new Inference(values[j], none, none, none, none);
            parameters.put(process().parameters().get(j), new Quantity(held, none, none, none));
        }
        for (String name : fit.parameters()) {
            Inference inference = fit.parameter(name);
            double margin = process().parameters().contains(name) ? normalMargin(inference) : studentMargin(inference);
            parameters.put(name, symmetric(inference, byPerson.parameter(name), margin));
        }
        return parameters;
    }

    /** The split of the variance of growth over {@code lag} periods. */
    public Split at(int lag) {
        ToDoubleFunction<double[]> idiosyncratic = joint -> own.growthVariance(joint, lag);
        ToDoubleFunction<double[]> root =
                joint -> Math.sqrt(cycle.growthVariance(joint, exposure.exposures(joint), spacing, lag));
        Inference variance = fit.derived(idiosyncratic);
        return new Split(
                symmetric(variance, byPerson.derived(idiosyncratic), normalMargin(variance)),
                ofSquare(root, square -> square),
                ofSquare(
                        joint -> root.applyAsDouble(joint) / Math.sqrt(idiosyncratic.applyAsDouble(joint)),
                        ratio -> ratio / (1 + ratio)),
                own.observed(lag),
                growth.commonVariance(lag));
    }

    public List<Wave> waves() {
        return exposure.waves();
    }

    /** Bell and McCaffrey's degrees of freedom for the exposure. */
    public double exposureDegreesOfFreedom() {
        return exposure.degreesOfFreedom();
    }

    /**
     * An increasing function of the square of {@code root}. The root is close to normal and its square is not, so the
     * interval is the root's, mapped through the function; it starts at zero if the exposure's sign is in doubt.
     */
    private Quantity ofSquare(ToDoubleFunction<double[]> root, DoubleUnaryOperator function) {
        DoubleUnaryOperator ofRoot = value -> function.applyAsDouble(value * value);
        ToDoubleFunction<double[]> whole = joint -> ofRoot.applyAsDouble(root.applyAsDouble(joint));
        Inference linear = fit.derived(root);
        double size = linear.estimate();
        double margin = studentMargin(linear);
        return new Quantity(
                fit.derived(whole),
                byPerson.derived(whole).naiveError(),
                ofRoot.applyAsDouble(Math.max(0, size - margin)),
                ofRoot.applyAsDouble(size + margin));
    }

    /** With Satterthwaite's degrees of freedom, since each part of the error rests on few periods. */
    private double studentMargin(Inference inference) {
        double micro = inference.microPart() * inference.microPart();
        double macro = inference.macroPart() * inference.macroPart();
        if (micro + macro == 0) {
            return 0;
        }
        double share = micro / (micro + macro);
        double degrees = 1
                / (share * share / exposure.degreesOfFreedom() + (1 - share) * (1 - share) / cycle.degreesOfFreedom());
        return Distributions.studentQuantile(UPPER_TAIL, degrees) * inference.standardError();
    }

    private static double normalMargin(Inference inference) {
        return Distributions.normalQuantile(UPPER_TAIL) * inference.standardError();
    }

    private static Quantity symmetric(Inference inference, Inference byPerson, double margin) {
        return new Quantity(
                inference, byPerson.naiveError(), inference.estimate() - margin, inference.estimate() + margin);
    }
}
