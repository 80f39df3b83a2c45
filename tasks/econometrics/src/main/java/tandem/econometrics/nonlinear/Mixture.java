package tandem.econometrics.nonlinear;

import tandem.numerics.Distributions;
import tandem.numerics.Matrices;
import tandem.numerics.RandomStream;

/** A finite mixture of Gaussians. */
record Mixture(double[] weights, double[] means, double[] deviations) {
    int components() {
        return weights.length;
    }

    /** Equal weights and zero means, with standard deviations that double from one component to the next. */
    static Mixture ladder(int components, double variance) {
        Mixture mixture = new Mixture(new double[components], new double[components], new double[components]);
        double ratio = components <= 4 ? 2 : 1.4;
        for (int c = 0; c < components; c++) {
            mixture.weights[c] = 1.0 / components;
            mixture.deviations[c] = Term.power(ratio, c);
        }
        double factor = Math.sqrt(variance / mixture.moment(2));
        for (int c = 0; c < components; c++) {
            mixture.deviations[c] *= factor;
        }
        return mixture;
    }

    /** Shifted to a mean of zero (AABB footnote 1). */
    Mixture centred() {
        double mean = Matrices.dot(weights, means);
        double[] shifted = means.clone();
        for (int c = 0; c < shifted.length; c++) {
            shifted[c] -= mean;
        }
        return new Mixture(weights, shifted, deviations);
    }

    /** The second, third or fourth moment about zero. */
    double moment(int order) {
        double sum = 0;
        for (int c = 0; c < components(); c++) {
            double m = means[c];
            double v = deviations[c] * deviations[c];
            sum += weights[c]
                    * switch (order) {
                        case 2 -> m * m + v;
                        case 3 -> m * (m * m + 3 * v);
                        default -> m * m * (m * m + 6 * v) + 3 * v * v;
                    };
        }
        return sum;
    }

    double density(double value) {
        double sum = 0;
        for (int c = 0; c < components(); c++) {
            sum += weights[c] * Distributions.normalDensity((value - means[c]) / deviations[c]) / deviations[c];
        }
        return sum;
    }

    double rank(double value) {
        double sum = 0;
        for (int c = 0; c < components(); c++) {
            sum += weights[c] * NormalScores.rank((value - means[c]) / deviations[c]);
        }
        return sum;
    }

    double draw(RandomStream random) {
        double u = random.uniform();
        int c = 0;
        for (; c < components() - 1 && u > weights[c]; c++) {
            u -= weights[c];
        }
        return means[c] + deviations[c] * random.normal();
    }

    double[][] parameters() {
        return new double[][] {weights, means, deviations};
    }

    static Mixture of(double[][] parameters) {
        return new Mixture(parameters[0], parameters[1], parameters[2]);
    }
}
