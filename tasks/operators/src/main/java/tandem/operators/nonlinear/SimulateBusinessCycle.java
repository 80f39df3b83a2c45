package tandem.operators.nonlinear;

import java.util.List;
import tandem.econometrics.nonlinear.ReferenceCycle;
import tandem.numerics.RandomStream;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.operators.macro.internal.TimeSeries;
import tandem.tables.Frequency;

/** The macro data of the simulated economy. */
final class SimulateBusinessCycle implements Operator<SimulateBusinessCycle.Options> {
    private static final int FIRST_YEAR = 1960;
    private static final int QUARTERS = 240;

    record Options(
            @Option(value = "The seed of the random draws.", orElse = "1")
            long seed) {}

    @Override
    public Signature<Options> signature() {
        return Signature.of(
                        "simulate-business-cycle",
                        "Simulates five quarterly macro series with one common factor, 1960 to 2019.",
                        Options.class)
                .output("macro", "The series, for clean-macro.")
                .output("state", "The true factor.");
    }

    @Override
    public Results run(Inputs inputs, Options options) {
        ReferenceCycle cycle = ReferenceCycle.simulate(
                QUARTERS, RandomStream.of(options.seed()).child("business cycle"));
        TimeSeries macro = new TimeSeries(
                Frequency.QUARTERLY, Frequency.QUARTERLY.period(FIRST_YEAR, 1), ReferenceCycle.NAMES, cycle.series());
        return new Results()
                .finding("The macro series are simulated.")
                .table("macro", macro.toTable())
                .table("state", macro.with(List.of("factor"), cycle.factor()).toTable());
    }
}
