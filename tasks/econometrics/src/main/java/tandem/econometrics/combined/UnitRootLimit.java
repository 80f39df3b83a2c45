package tandem.econometrics.combined;

import java.util.Arrays;
import tandem.numerics.Parallel;
import tandem.numerics.RandomStream;

/**
 * The limit of √n (θ̂ - θ) for one cross-sectional parameter when the aggregate shock has the root ρ = exp(γ / τ): Theorem
 * 4 of Hahn, Kuersteiner and Mazzocco (2022). It is s N + b √κ ∫ V dW / ∫ V², where N is standard normal, W an
 * independent Wiener process on [0, 1], and dV = γ V dr + dW.
 *
 * @param gamma γ; zero is an exact unit root
 * @param initial V(0): the first shock, divided by √τ and by the innovations' standard deviation
 * @param microDeviation s, the standard deviation of the limit if ρ were known
 * @param sensitivity b, the derivative of θ̂ in ρ: -A_θ⁻¹ A_ρ
 * @param kappa κ, the limit of n / τ²
 */
public record UnitRootLimit(double gamma, double initial, double microDeviation, double sensitivity, double kappa) {
    private static final int DRAWS_A_TASK = 256;

    /** Draws from the law in ascending order, with [0, 1] cut into {@code steps} equal parts. */
    public double[] draw(int draws, int steps, RandomStream random) {
        double[] values = new double[draws];
        Parallel.forBlocks(draws, DRAWS_A_TASK, (from, to) -> {
            for (int d = from; d < to; d++) {
                RandomStream own = random.child(d);
                values[d] = microDeviation * own.normal() + sensitivity * Math.sqrt(kappa) * ratio(steps, own);
            }
        });
        Arrays.sort(values);
        return values;
    }

    private double ratio(int steps, RandomStream random) {
        double decay = StrictMath.exp(gamma / steps);
        double deviation = Math.sqrt(1.0 / steps);
        double level = initial;
        double numerator = 0;
        double denominator = 0;
        for (int step = 0; step < steps; step++) {
            double shock = deviation * random.normal();
            numerator += level * shock;
            denominator += level * level;
            level = decay * level + shock;
        }
        return numerator / (denominator / steps);
    }
}
