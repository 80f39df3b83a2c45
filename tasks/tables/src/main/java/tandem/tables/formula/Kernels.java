package tandem.tables.formula;

import java.util.function.DoubleUnaryOperator;
import tandem.numerics.Distributions;

/** Each operation on a block of rows. NaN is a missing value; {@code &} and {@code |} treat it as R does. */
final class Kernels {
    private Kernels() {}

    /** Sets {@code out[i] = op(x[i], y[i], z[i])} for i below {@code count}, ignoring operands that op lacks. */
    static void apply(Op op, double[] x, double[] y, double[] z, double[] out, int count) {
        switch (op) {
            case ADD -> add(x, y, out, count);
            case SUBTRACT -> subtract(x, y, out, count);
            case MULTIPLY -> multiply(x, y, out, count);
            case DIVIDE -> divide(x, y, out, count);
            case NEGATE -> negate(x, out, count);
            case EXP -> Exponential.apply(x, out, count);
            case IF -> {
                for (int i = 0; i < count; i++) {
                    out[i] = Double.isNaN(x[i]) ? Double.NaN : x[i] != 0 ? y[i] : z[i];
                }
            }
            case POWER, LESS, AT_MOST, EQUAL, AND, OR, MIN, MAX -> {
                for (int i = 0; i < count; i++) {
                    out[i] = binary(op, x[i], y[i]);
                }
            }
            default -> {
                DoubleUnaryOperator function = unary(op);
                for (int i = 0; i < count; i++) {
                    out[i] = function.applyAsDouble(x[i]);
                }
            }
        }
    }

    private static double binary(Op op, double x, double y) {
        if (op == Op.AND && (x == 0 || y == 0)) {
            return 0;
        }
        if (op == Op.OR && (Math.abs(x) > 0 || Math.abs(y) > 0)) {
            return 1;
        }
        if (Double.isNaN(x) || Double.isNaN(y)) {
            return Double.NaN;
        }
        return switch (op) {
            case LESS -> x < y ? 1 : 0;
            case AT_MOST -> x <= y ? 1 : 0;
            case EQUAL -> x == y ? 1 : 0;
            case AND -> 1;
            case OR -> 0;
            case MIN -> Math.min(x, y);
            case MAX -> Math.max(x, y);
            default -> StrictMath.pow(x, y);
        };
    }

    private static DoubleUnaryOperator unary(Op op) {
        return switch (op) {
            case NOT -> x -> Double.isNaN(x) ? x : x == 0 ? 1 : 0;
            case MISSING -> x -> Double.isNaN(x) ? 1 : 0;
            case LOG -> StrictMath::log;
            case SQRT -> Math::sqrt;
            case ABS -> Math::abs;
            case SIGN -> Math::signum;
            case FLOOR -> Math::floor;
            case SIN -> StrictMath::sin;
            case COS -> StrictMath::cos;
            case TANH -> StrictMath::tanh;
            case ASINH -> Kernels::asinh;
            case LOGISTIC -> x -> 1 / (1 + StrictMath.exp(-x));
            case NORMAL_CDF -> NormalCdf::at;
            case NORMAL_DENSITY -> Distributions::normalDensity;
            case NORMAL_QUANTILE -> x -> x >= 0 && x <= 1 ? Distributions.normalQuantile(x) : Double.NaN;
            default -> throw new IllegalStateException(op + " is not a function of one number.");
        };
    }

    private static double asinh(double x) {
        double size = Math.abs(x);
        double result = size > 1e100
                ? StrictMath.log(size) + StrictMath.log(2)
                : StrictMath.log1p(size + size * size / (1 + Math.sqrt(1 + size * size)));
        return Math.copySign(result, x);
    }

    // One small method each, so that the compiler turns each loop into vector instructions.
    private static void add(double[] x, double[] y, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = x[i] + y[i];
        }
    }

    private static void subtract(double[] x, double[] y, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = x[i] - y[i];
        }
    }

    private static void multiply(double[] x, double[] y, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = x[i] * y[i];
        }
    }

    private static void divide(double[] x, double[] y, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = x[i] / y[i];
        }
    }

    private static void negate(double[] x, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = -x[i];
        }
    }
}
