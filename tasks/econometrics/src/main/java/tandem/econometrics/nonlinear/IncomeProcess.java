package tandem.econometrics.nonlinear;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import tandem.numerics.Samples;

/**
 * Income y = eta + e, with eta = Q(past eta, Z, past Z, age, u) for a uniform rank u and a transitory shock e. It also
 * holds the distributions of eta and age in the sample, which results are evaluated on.
 */
public final class IncomeProcess {
    private static final int ETA_GRID = 600;
    private static final int AGE_GRID = 10;

    private final Parameters parameters;
    private final int step;
    private final double[] etaGrid;
    private final double[] ages;

    /** The standard deviation, skewness and kurtosis of a year's transitory shock. */
    public record TransitoryShock(int year, double deviation, double skewness, double kurtosis) {}

    private IncomeProcess(Parameters parameters, int step, double[] etaGrid, double[] ages) {
        this.parameters = parameters;
        this.step = step;
        this.etaGrid = etaGrid;
        this.ages = ages;
    }

    /** With the distribution of eta taken from {@code draws}, and of age from the panel's transitions. */
    static IncomeProcess of(Parameters parameters, Subpanels panel, double[] draws) {
        double[] sorted = draws.clone();
        Arrays.sort(sorted);
        double[] etaGrid = new double[ETA_GRID + 1];
        Arrays.setAll(etaGrid, k -> Samples.quantileOfSorted(sorted, k / (double) ETA_GRID));
        double[] all = new double[(panel.periods() - 1) * panel.windows()];
        Arrays.setAll(all, i -> panel.age(i % panel.windows(), 1 + i / panel.windows()));
        Arrays.sort(all);
        double[] ages = new double[panel.histories().hasAge() ? AGE_GRID : 1];
        Arrays.setAll(ages, k -> ages.length == 1 ? 0 : Samples.quantileOfSorted(all, (k + 0.5) / AGE_GRID));
        return new IncomeProcess(parameters, panel.step(), etaGrid, ages);
    }

    IncomeProcess with(Parameters replacement) {
        return new IncomeProcess(replacement, step, etaGrid, ages);
    }

    Parameters parameters() {
        return parameters;
    }

    /** Years in a period. */
    public int step() {
        return step;
    }

    /** The ranks at which the quantile function is estimated. */
    public double[] nodes() {
        return Parameters.ranks(parameters.nodes());
    }

    /** A quantile of past persistent income in the sample. */
    public double etaQuantile(double probability) {
        return Samples.quantileOfSorted(etaGrid, probability);
    }

    /** Equally likely ages that stand for the sample's; one zero if it has none. */
    public double[] ages() {
        return ages.clone();
    }

    /** Whether the sample has ages, and this one lies among them. Beyond them, the nearest one's law applies. */
    public boolean coversAge(double age) {
        Scale scale = parameters.basis().age();
        return ages.length > 1 && Math.abs(scale.standard(age) - scale.inside(age)) * scale.spread() <= 1;
    }

    /** Whether a value of the state lies within those of the panel's years. */
    public boolean coversState(double state) {
        Scale scale = parameters.basis().state();
        return scale.standard(state) == scale.inside(state);
    }

    public double quantile(Situation situation, double rank) {
        return curve(situation).quantile(rank);
    }

    /** dQ / d eta at each node. */
    public double[] persistence(Situation situation) {
        return parameters.transition().slopes(Transition.Argument.ETA, situation);
    }

    /** dQ / dZ at each node. */
    public double[] exposure(Situation situation) {
        return parameters.transition().slopes(Transition.Argument.STATE, situation);
    }

    /** The derivative of Q in the past state at each node: gamma of AABB G.2. */
    public double[] pastExposure(Situation situation) {
        return parameters.transition().slopes(Transition.Argument.PAST_STATE, situation);
    }

    /** Q(0.9) - Q(0.1). */
    public double dispersion(Situation situation) {
        QuantileCurve q = curve(situation);
        return q.quantile(0.9) - q.quantile(0.1);
    }

    /** (Q(0.9) + Q(0.1) - 2 Q(0.5)) / (Q(0.9) - Q(0.1)). */
    public double skewness(Situation situation) {
        QuantileCurve q = curve(situation);
        return (q.quantile(0.9) + q.quantile(0.1) - 2 * q.quantile(0.5)) / (q.quantile(0.9) - q.quantile(0.1));
    }

    /** (Q(0.95) - Q(0.05)) / (Q(0.75) - Q(0.25)), which is 2.44 for a normal. */
    public double kurtosis(Situation situation) {
        QuantileCurve q = curve(situation);
        return (q.quantile(0.95) - q.quantile(0.05)) / (q.quantile(0.75) - q.quantile(0.25));
    }

    private QuantileCurve curve(Situation situation) {
        return parameters
                .transition()
                .at(situation.state(), situation.pastState())
                .given(situation.eta(), situation.age());
    }

    /** The mean of a measure over its entries, the sample's ages, and eta's quantiles at the nodes. */
    public double average(Function<Situation, double[]> measure, double state, double pastState) {
        double sum = 0;
        for (double rank : nodes()) {
            for (double age : ages) {
                sum += Samples.mean(measure.apply(new Situation(etaQuantile(rank), age, state, pastState)));
            }
        }
        return sum / (parameters.nodes() * ages.length);
    }

    public List<TransitoryShock> transitoryShocks() {
        return Arrays.stream(parameters.shocks().years())
                .mapToObj(year -> {
                    Mixture mixture = parameters.shocks().in(year);
                    double variance = mixture.moment(2);
                    double deviation = Math.sqrt(variance);
                    return new TransitoryShock(
                            year,
                            deviation,
                            mixture.moment(3) / (variance * deviation),
                            mixture.moment(4) / (variance * variance));
                })
                .toList();
    }

    /** The whole process as numbers, for {@link #unpack} of the same version. */
    public double[] pack() {
        Packer out = new Packer();
        write(out);
        return out.toArray();
    }

    public static IncomeProcess unpack(double[] packed) {
        return read(DoubleBuffer.wrap(packed));
    }

    void write(Packer out) {
        parameters.write(out);
        out.add(step).array(etaGrid).array(ages);
    }

    static IncomeProcess read(DoubleBuffer in) {
        return new IncomeProcess(Parameters.read(in), (int) in.get(), Packer.array(in), Packer.array(in));
    }
}
