package tandem.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import tandem.econometrics.macro.FactorModel;
import tandem.econometrics.macro.FactorSampler;
import tandem.numerics.Progress;
import tandem.numerics.RandomStream;
import tandem.tables.Table;
import tandem.tables.io.CsvWriter;

/** The dynamic factor model at the paper's size, five simulated series of 240 quarters, beside statsmodels. */
public final class MacroBenchmark {
    private static final int CALLS = 1000;
    // The factor's coefficients and shock size; then each series' loading, coefficients and shock size.
    private static final double[] PARAMETERS = {
        1.6, -0.7, 0.4, 1, 0.7, 0.05, 0.5, 0.6, 0.9, 0, 0.5, 4.6, 0.7, 0.1, 2.6, -0.5, 0.9, -0.05, 0.13, 1.2, 0.8, 0.05,
        0.3
    };

    private MacroBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        FactorModel model = FactorModel.fromParameters(PARAMETERS, 2);
        RandomStream random = RandomStream.of(1);
        double[][] series = model.simulate(240, random).series();
        Table table = Table.empty();
        for (int j = 0; j < series.length; j++) {
            table = table.with("w" + j, series[j]);
        }
        Path file = Bench.scratch().resolve("macro.csv");
        try (OutputStream out = Files.newOutputStream(file)) {
            CsvWriter.write(table, out);
        }
        List<String> peer = Bench.peer(
                "macro_factor.py",
                file.toString(),
                Arrays.stream(PARAMETERS).mapToObj(Double::toString).collect(Collectors.joining(",")));
        if (Math.abs(model.logLikelihood(series) - Double.parseDouble(peer.get(1))) > 1e-6) {
            throw new IllegalStateException("The likelihood differs from statsmodels': " + peer.get(1));
        }
        String name = "statsmodels " + peer.getFirst();
        double sampler = Bench.seconds(2, () -> FactorSampler.withDefaults().sample(series, random, Progress.NONE));
        Bench.compare(
                "Macro factor model, 5 series x 240 quarters: one likelihood",
                perCall(() -> model.logLikelihood(series)),
                name,
                Double.parseDouble(peer.get(2)),
                "");
        Bench.compare(
                "Macro factor model: one draw of the factor",
                perCall(() -> model.drawFactor(series, random)),
                name,
                Double.parseDouble(peer.get(3)),
                "");
        Bench.figure("Macro factor model: all 12,000 iterations", Bench.time(sampler), "");
    }

    private static double perCall(Runnable work) {
        return Bench.seconds(5, () -> {
                    for (int i = 0; i < CALLS; i++) {
                        work.run();
                    }
                })
                / CALLS;
    }
}
