package tandem.operators.distribution;

import java.util.Arrays;
import java.util.List;
import tandem.econometrics.distribution.CrossSection;
import tandem.econometrics.distribution.internal.LocalQuantiles;
import tandem.numerics.Legendre;
import tandem.numerics.Parallel;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** The diagnostic of BCK A.2, on one wave. */
final class CompareLocalQuantiles implements Operator<CompareLocalQuantiles.Options> {
    private static final int GRID = 100;

    record Options(
            @Option(value = "The highest order of the Legendre polynomials.", orElse = "11", min = 1, max = 25)
            int order,

            @Option(value = "The standard deviation of the kernel, in ranks.", orElse = "0.1", min = 0.005, max = 1)
            double bandwidth) {}

    @Override
    public Signature<Options> signature() {
        return Signature.of(
                        "local-quantiles",
                        "Compares a wave's polynomial quantile functions with local fits and with the data.",
                        Options.class)
                .input("wave", "A wave from read-surveys.")
                .output("local_quantiles", "The empirical, global and local quantiles of asinh(value / mean).")
                .output(
                        "local_coefficients",
                        "Each order's share of the absolute coefficients, by fifth of the ranks.");
    }

    @Override
    public Results run(Inputs inputs, Options options) {
        Households wave = Households.of(inputs.table("wave"));
        TableBuilder quantiles = Table.withHeader("variable", "rank", "empirical", "global", "local");
        TableBuilder shares =
                Table.withHeader("variable", "order", "global", "p0_20", "p20_40", "p40_60", "p60_80", "p80_100");
        for (int v = 0; v < wave.values().length; v++) {
            if (wave.rowsHolding(v) < CrossSection.FEWEST_ROWS) {
                continue;
            }
            String name = wave.label().variables().get(v);
            LocalQuantiles fit = new LocalQuantiles(wave.values()[v], wave.weights(), options.order());
            List<double[]> local = Parallel.map(GRID, g -> fit.localCoefficients(rank(g), options.bandwidth()));
            double[][] byFifth = new double[5][options.order() + 1];
            for (int g = 0; g < GRID; g++) {
                quantiles.row(
                        name,
                        rank(g),
                        fit.empirical(rank(g)),
                        Legendre.series(fit.globalCoefficients(), rank(g)),
                        Legendre.series(local.get(g), rank(g)));
                for (int o = 0; o <= options.order(); o++) {
                    byFifth[5 * g / GRID][o] += share(local.get(g), o) * 5 / GRID;
                }
            }
            for (int o = 0; o <= options.order(); o++) {
                shares.row(
                        name,
                        o,
                        share(fit.globalCoefficients(), o),
                        byFifth[0][o],
                        byFifth[1][o],
                        byFifth[2][o],
                        byFifth[3][o],
                        byFifth[4][o]);
            }
        }
        return new Results()
                .exhibit(
                        "local_quantiles",
                        wave.name()
                                + ": quantiles of asinh(value / mean) in the data, in one polynomial with no atom, and in local fits.",
                        quantiles.build())
                .exhibit(
                        "local_coefficients",
                        "Each order's share of the absolute coefficients: global, and local by fifth of the ranks.",
                        shares.build());
    }

    private static double rank(int point) {
        return Math.min(0.995, (point + 1.0) / GRID);
    }

    private static double share(double[] coefficients, int order) {
        return Math.abs(coefficients[order])
                / Arrays.stream(coefficients).map(Math::abs).sum();
    }
}
