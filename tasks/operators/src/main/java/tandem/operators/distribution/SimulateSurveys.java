package tandem.operators.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tandem.econometrics.distribution.Timing;
import tandem.econometrics.distribution.internal.Economy;
import tandem.econometrics.distribution.internal.Laboratory;
import tandem.econometrics.distribution.internal.SampleDesign;
import tandem.numerics.Matrices;
import tandem.numerics.RandomStream;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.macro.internal.TimeSeries;
import tandem.tables.Frequency;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** Three small surveys of a simulated economy, in the form that {@link ReadSurveys} gives. */
final class SimulateSurveys implements Operator<SimulateSurveys.Options> {
    private static final int FIRST_QUARTER = 4 * 2000;
    private static final double REPORTING_ERROR = 0.25;
    private static final List<SampleDesign> DESIGNS = List.of(
            new SampleDesign("panel", 6000, 8, 1, List.of(Economy.CONSUMPTION, Economy.INCOME, Economy.WEALTH)),
            new SampleDesign("spending", 6000, 4, 3, List.of(Economy.CONSUMPTION, Economy.INCOME)),
            new SampleDesign("assets", 6000, 12, 2, List.of(Economy.INCOME, Economy.WEALTH)));

    record Options(
            @Option(value = "The years simulated, from 2000 on.", orElse = "24", min = 7, max = 100)
            int years,

            @Option(value = "The households in the population.", orElse = "40000", min = 1000, max = 2e6)
            int households,

            @Option(value = "The seed of the simulation.", orElse = "1")
            long seed) {}

    @Override
    public Signature<Options> signature() {
        return WaveList.declare(Signature.of(
                        "simulate-surveys",
                        "Three sparse surveys of a simulated economy of households.",
                        Options.class))
                .output("factors", "The economy's aggregate shocks, as aggregate-factors gives its factors.")
                .output("recessions", "A recession indicator: 1 while the labour market is weak.");
    }

    @Override
    public Results run(Inputs inputs, Options options) {
        RandomStream random = RandomStream.of(options.seed());
        Economy economy = new Economy(options.households(), random.child("economy"));
        List<Timing> timings = List.of(Timing.QUARTERLY, Timing.QUARTERLY, Timing.STOCK);
        double[][] shocks = new double[4 * options.years()][];
        TableBuilder recessions = Table.withHeader("quarter", "recession");
        List<Households> waves = new ArrayList<>();
        boolean weak = false;
        for (int t = 0; t < shocks.length; t++) {
            economy.advance();
            shocks[t] = economy.shocks();
            weak = shocks[t][0] < (weak ? 0 : -1);
            recessions.row(Quarters.label(FIRST_QUARTER + t), weak ? 1 : 0);
            for (SampleDesign design : DESIGNS) {
                if (design.isFielded(t)) {
                    RandomStream stream = random.child(design.name()).child(t);
                    double[] weights = new double[design.households()];
                    Arrays.fill(weights, 1);
                    waves.add(new Households(
                            new WaveLabel(
                                    design.name(),
                                    FIRST_QUARTER + t,
                                    Laboratory.VARIABLES,
                                    List.of(),
                                    timings,
                                    Optional.empty()),
                            reported(
                                    design.draw(
                                            economy.values(), design.anyFrame(options.households(), stream), stream),
                                    stream),
                            weights,
                            IntStream.range(0, weights.length).toArray(),
                            List.of(),
                            0));
                }
            }
        }
        waves.sort(Comparator.comparing(wave -> wave.label().survey()));
        List<String> names =
                IntStream.rangeClosed(1, Economy.SHOCKS).mapToObj(k -> "f" + k).toList();
        Results results = new Results()
                .finding(
                        "The surveys and aggregates are simulated. Pass your own with --set surveys=FILE --set macro=FILE.")
                .table(
                        "factors",
                        new TimeSeries(Frequency.QUARTERLY, FIRST_QUARTER, names, Matrices.transpose(shocks)).toTable())
                .table("recessions", recessions.build());
        return WaveList.add(waves, results);
    }

    /** Households misreport, as they do in real surveys. */
    private static double[][] reported(double[][] sample, RandomStream random) {
        for (double[] column : sample) {
            Arrays.setAll(column, i -> column[i] * StrictMath.exp(REPORTING_ERROR * random.normal()));
        }
        return sample;
    }
}
