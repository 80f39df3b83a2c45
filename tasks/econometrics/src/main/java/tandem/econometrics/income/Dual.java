package tandem.econometrics.income;

/** A number with its exact gradient in the free parameters. The gradient is empty when only values are wanted. */
record Dual(double value, double[] gradient) {
    static Dual constant(double value, int size) {
        return new Dual(value, new double[size]);
    }

    /** offset + factor * this. */
    Dual affine(double offset, double factor) {
        return apply(offset + factor * value, factor);
    }

    /** f(this), given the value and the slope of f. */
    Dual apply(double result, double slope) {
        double[] chained = new double[gradient.length];
        for (int j = 0; j < chained.length; j++) {
            chained[j] = gradient[j] == 0 ? 0 : slope * gradient[j];
        }
        return new Dual(result, chained);
    }

    Dual plus(Dual other) {
        return combine(value + other.value, 1, other, 1);
    }

    Dual minus(Dual other) {
        return combine(value - other.value, 1, other, -1);
    }

    Dual times(Dual other) {
        return combine(value * other.value, other.value, other, value);
    }

    Dual over(Dual other) {
        return combine(value / other.value, 1 / other.value, other, -value / (other.value * other.value));
    }

    Dual power(int exponent) {
        return apply(
                StrictMath.pow(value, exponent), exponent == 0 ? 0 : exponent * StrictMath.pow(value, exponent - 1));
    }

    private Dual combine(double result, double slope, Dual other, double otherSlope) {
        double[] sum = new double[gradient.length];
        for (int j = 0; j < sum.length; j++) {
            sum[j] = slope * gradient[j] + otherSlope * other.gradient[j];
        }
        return new Dual(result, sum);
    }
}
