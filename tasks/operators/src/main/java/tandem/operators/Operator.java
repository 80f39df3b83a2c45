package tandem.operators;

import java.util.List;
import tandem.tables.Source;

/**
 * A pure function from named inputs and an options record to results. It sees no clock, path, locale or thread count;
 * one that draws random numbers has a {@code seed} option. Its cache key covers every class that it refers to,
 * directly or not, so an estimator should not refer to chart code.
 *
 * @param <O> the options, each component annotated with {@link Option}
 */
public interface Operator<O extends Record> {
    Signature<O> signature();

    Results run(Inputs inputs, O options);

    /**
     * The further files that an input names, as a surveys file names its surveys, by paths relative to it. They are
     * snapshotted with it and read through {@link Inputs#companion}.
     */
    default List<String> companions(String input, Source file) {
        return List.of();
    }
}
