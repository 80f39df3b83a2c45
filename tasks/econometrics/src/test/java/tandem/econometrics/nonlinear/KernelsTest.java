package tandem.econometrics.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import tandem.numerics.RandomStream;
import tandem.numerics.internal.Selection;

/** The vector kernels against their plain versions, and the small fits against known answers. */
class KernelsTest {
    @Property(tries = 20, seed = "1")
    void laneCurvesAgreeWithThePlainLaw(@ForAll @IntRange(min = 1, max = 5) int degree, @ForAll int seed) {
        RandomStream random = RandomStream.of(seed);
        Scale income = new Scale(10, 0.5, -1.5, 2);
        Scale plain = new Scale(0, 1, -1, 1);
        List<Term> terms = Term.ofQuantiles(degree, 2, 2);
        List<Term> tails = Term.ofTails(3, 2, 2);
        Basis basis = new Basis(income, plain, plain, 0, 20, terms, tails);
        double[][] rows = new double[13][];
        Arrays.setAll(
                rows,
                l -> Arrays.stream(random.normals((l < 11 ? terms : tails).size()))
                        .map(x -> x / 10)
                        .toArray());
        for (int l = 0; l < 11; l++) {
            rows[l][0] += 9.5 + 0.1 * l;
        }
        Law law = new Transition(basis, rows).at(0.3, -1.4);
        float[] age = new float[Lanes.WIDTH];
        float[] past = new float[Lanes.WIDTH];
        float[] ranks = new float[Lanes.WIDTH];
        for (int i = 0; i < Lanes.WIDTH; i++) {
            age[i] = (float) (2 * random.uniform() - 1);
            past[i] = (float) (1.5 * random.normal());
            ranks[i] = (float) random.uniform();
        }
        LaneCurves curves = new LaneCurves(basis, 11);
        curves.set(law, age);
        curves.given(past, 0);
        float[] quantiles = new float[Lanes.WIDTH];
        float[] densities = new float[Lanes.WIDTH];
        curves.quantile(ranks, quantiles);
        curves.density(quantiles, densities);
        for (int i = 0; i < Lanes.WIDTH; i++) {
            QuantileCurve curve = law.given(10 + 0.5 * past[i], age[i]);
            double value = curve.quantile(ranks[i]);
            assertThat(10 + 0.5 * quantiles[i]).isCloseTo(value, within(1e-4));
            assertThat(0.5 / densities[i])
                    .isCloseTo(1 / curve.density(value), within(1e-4 / curve.density(value) + 1e-3));
            assertThat(curve.rank(value)).isCloseTo(ranks[i], within(1e-8));
        }
    }

    @Test
    void laneMixtureAgreesWithThePlainOneAndRecoversIt() {
        Mixture truth = new Mixture(new double[] {0.7, 0.3}, new double[] {0.06, -0.14}, new double[] {0.1, 0.4});
        RandomStream random = RandomStream.of(1);
        float[] sample = new float[20_001];
        for (int i = 0; i < sample.length; i++) {
            sample[i] = (float) (truth.draw(random) / 2);
        }
        float[] densities = new float[Lanes.WIDTH];
        new LaneMixture(truth, 2).density(sample, densities);
        for (int i = 0; i < Lanes.WIDTH; i++) {
            assertThat(densities[i] / 2.0).isCloseTo(truth.density(2 * sample[i]), withinPercentage(1e-3));
        }
        Mixture fit = LaneMixture.fit(Mixture.ladder(2, 0.1), sample, 2, 0.001, 60);
        for (int k = 0; k < 3; k++) {
            assertThat(fit.parameters()[k]).containsExactly(truth.parameters()[k], within(0.02));
        }
        assertThat(LaneMixture.fit(truth, new float[100], 1, 0.03, 3).deviations())
                .containsOnly(0.03);
        assertThat(truth.rank(ShockTable.at(ShockTable.of(truth), -1.2815515655)))
                .isCloseTo(0.1, within(1e-4));
    }

    @Test
    void tailRegressionMatchesR() {
        TailRegression regression = new TailRegression(1, 2);
        for (int i = 1; i <= 60; i++) {
            double x = StrictMath.cos(i);
            regression.add(0, StrictMath.exp(0.5 * x - 1) * (1 + i * 7 % 5) / 3, new double[] {x, x * x});
        }
        // R 4.2.2: glm(e ~ x + I(x^2), family = quasipoisson).
        assertThat(regression.fit(new double[] {0, 3, -2}))
                .containsExactly(new double[] {-1.0165158446, 0.5212888882, 0.0337645576}, within(1e-4));
    }

    @Property(tries = 50, seed = "2")
    void selectionAgreesWithSorting(@ForAll @IntRange(min = 1, max = 60) int count, @ForAll int seed) {
        RandomStream random = RandomStream.of(seed);
        double[] values = new double[count];
        Arrays.setAll(values, i -> random.nextInt(20));
        int position = random.nextInt(count);
        double selected = Selection.select(values.clone(), 0, count - 1, position);
        Arrays.sort(values);
        assertThat(selected).isEqualTo(values[position]);
    }
}
