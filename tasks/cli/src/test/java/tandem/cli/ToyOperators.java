package tandem.cli;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import tandem.numerics.NumericalException;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;
import tandem.operators.Estimate;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.OperatorProvider;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.tables.Table;
import tandem.tables.io.ColumnRequest;
import tandem.tables.io.TableReader;

/** Instant operators for tests of the engine, the store and the commands. The stored format fixtures use them too. */
public final class ToyOperators implements OperatorProvider {
    @Override
    public List<Operator<?>> operators() {
        return List.of(new Clean(), new Draw(), new Summary());
    }

    static final class Clean implements Operator<Clean.Choices> {
        record Choices(
                @Option(value = "The column.", orElse = "x") String column,

                @Option(value = "Larger values are dropped.", orElse = "100", min = 0)
                double most) {}

        @Override
        public Signature<Choices> signature() {
            return Signature.of("toy-clean", "Keeps one column.", Choices.class)
                    .input("data", "Any table.")
                    .output("clean", "The column x.");
        }

        @Override
        public Results run(Inputs inputs, Choices options) {
            Table read = TableReader.of(inputs.file("data")).read(List.of(ColumnRequest.number(options.column())));
            double[] x = Arrays.stream(read.numbers(read.names().getFirst()))
                    .filter(value -> value <= options.most())
                    .toArray();
            return new Results()
                    .microdata("clean", "The rows kept.", Table.empty().with("x", x));
        }
    }

    static final class Draw implements Operator<Draw.Choices> {
        record Choices(
                @Option("Its number.") int replication,
                @Option(value = "The seed.", orElse = "1") long seed,

                @Option(value = "Milliseconds to wait in each of ten steps.", orElse = "0")
                int pause) {}

        @Override
        public Signature<Choices> signature() {
            return Signature.of("toy-draw", "A resampled mean.", Choices.class)
                    .input("clean", "From toy-clean.")
                    .output("draw", "The mean.");
        }

        @Override
        public Results run(Inputs inputs, Choices options) {
            double[] x = inputs.table("clean").numbers("x");
            double[] state = inputs.checkpoint().restore().orElse(new double[2]);
            for (int step = (int) state[0]; step < 10; step++) {
                RandomStream random = RandomStream.of(options.seed())
                        .child(options.replication())
                        .child(step);
                state[0] = step + 1;
                state[1] += x[random.nextInt(x.length)] / 10;
                inputs.checkpoint().offer(() -> state);
                inputs.progress().report(step + 1, 10);
                LockSupport.parkNanos(Duration.ofMillis(options.pause()).toNanos());
            }
            return new Results().table("draw", Table.empty().with("mean", new double[] {state[1]}));
        }
    }

    static final class Summary implements Operator<Summary.Choices> {
        record Choices(
                @Option(value = "Whether to fail.", orElse = "false")
                boolean fail) {}

        @Override
        public Signature<Choices> signature() {
            return Signature.of("toy-summary", "Two means.", Choices.class)
                    .input("first", "From toy-clean.")
                    .input("second", "From toy-clean.")
                    .manyInput("draws", "From toy-draw.")
                    .output("draws", "All draws.");
        }

        @Override
        public Results run(Inputs inputs, Choices options) {
            if (options.fail()) {
                throw new NumericalException("The summary did not converge.");
            }
            Table draws = Table.stack(inputs.tables("draws"));
            double first = Samples.mean(inputs.table("first").numbers("x"));
            double error = draws.has("mean") ? Samples.standardDeviation(draws.numbers("mean")) : Double.NaN;
            Results results = new Results()
                    .finding("The first mean is %.2f.", first)
                    .estimate(Estimate.of("plain", "first_mean", first, error))
                    .estimate(Estimate.of(
                            "plain",
                            "second_mean",
                            Samples.mean(inputs.table("second").numbers("x")),
                            0.5));
            return draws.has("mean") ? results.exhibit("draws", "Resampled means.", draws) : results;
        }
    }
}
