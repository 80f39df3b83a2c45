package tandem.econometrics.combined;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Moment conditions and the parameters that they estimate. The moments may depend on any other block's parameters too.
 * The sampling errors of different blocks are taken to be independent.
 *
 * <p>With more moments than parameters, a block minimises m'Wm over its own parameters. By default W is two-step: the
 * identity, and then the inverse of the moments' covariance at the first step's estimates.
 */
public final class MomentBlock {
    private final String name;
    private final Side side;
    private final List<String> parameters;
    private final Moments moments;
    private final double @Nullable [][] firstWeight;
    private final boolean twoStep;

    /** The sample that a block comes from. */
    public enum Side {
        MICRO,
        MACRO
    }

    private MomentBlock(
            String name,
            Side side,
            List<String> parameters,
            Moments moments,
            double @Nullable [][] firstWeight,
            boolean twoStep) {
        this.name = name;
        this.side = side;
        this.parameters = List.copyOf(parameters);
        this.moments = moments;
        this.firstWeight = firstWeight;
        this.twoStep = twoStep;
    }

    /** A block from the cross-section or panel. Its name is for messages: "the NAME block". */
    public static MomentBlock micro(String name, List<String> parameters, Moments moments) {
        return new MomentBlock(name, Side.MICRO, parameters, moments, null, true);
    }

    /** A block from the time series. */
    public static MomentBlock macro(String name, List<String> parameters, Moments moments) {
        return new MomentBlock(name, Side.MACRO, parameters, moments, null, true);
    }

    /** One step, with a fixed positive definite W. */
    public MomentBlock weightedBy(double[][] weight) {
        return new MomentBlock(name, side, parameters, moments, weight, false);
    }

    /** Two steps, the first with this positive definite W. */
    public MomentBlock twoStepFrom(double[][] weight) {
        return new MomentBlock(name, side, parameters, moments, weight, true);
    }

    String name() {
        return name;
    }

    Side side() {
        return side;
    }

    List<String> parameters() {
        return parameters;
    }

    Moments moments() {
        return moments;
    }

    double @Nullable [][] firstWeight() {
        return firstWeight;
    }

    boolean twoStep() {
        return twoStep;
    }

    MomentBlock with(Moments other) {
        return new MomentBlock(name, side, parameters, other, firstWeight, twoStep);
    }
}
