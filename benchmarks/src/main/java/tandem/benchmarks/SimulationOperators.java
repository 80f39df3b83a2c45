package tandem.benchmarks;

import java.util.List;
import tandem.numerics.RandomStream;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.OperatorProvider;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.tables.Table;

/** A Monte Carlo cell that takes as long as {@link ScaleBenchmark} wants, down to no time at all. */
public final class SimulationOperators implements OperatorProvider {
    @Override
    public List<Operator<?>> operators() {
        return List.of(new Cell());
    }

    /** The mean of a lognormal, by simulation. */
    static double simulate(long seed, long draws) {
        RandomStream random = RandomStream.of(seed);
        double sum = 0;
        for (long draw = 0; draw < draws; draw++) {
            sum += StrictMath.exp(random.normal());
        }
        return sum / draws;
    }

    static final class Cell implements Operator<Cell.Choices> {
        record Choices(
                @Option("The seed.") long seed,
                @Option("How many draws.") long draws) {}

        @Override
        public Signature<Choices> signature() {
            return Signature.of("simulation-cell", "A simulated mean.", Choices.class)
                    .output("cell", "The mean.");
        }

        @Override
        public Results run(Inputs inputs, Choices options) {
            double[] mean = {simulate(options.seed(), options.draws())};
            return new Results().table("cell", Table.empty().with("mean", mean));
        }
    }
}
