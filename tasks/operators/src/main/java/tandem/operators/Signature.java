package tandem.operators;

import java.util.List;
import java.util.stream.Stream;

/**
 * What an operator is called, takes and gives. {@code outputs} are the tables that later tasks may use; a name that
 * ends in {@code *} stands for any with that prefix.
 */
public record Signature<O extends Record>(
        String name, String summary, Class<O> options, List<Port> inputs, List<Port> outputs) {

    /** How many tables an input takes. */
    public enum Count {
        ONE,
        OPTIONAL,
        MANY
    }

    /** A named input or output. */
    public record Port(String name, String description, Count count) {}

    /** The options of an operator that has none. */
    public record NoOptions() {}

    public static <O extends Record> Signature<O> of(String name, String summary, Class<O> options) {
        return new Signature<>(name, summary, options, List.of(), List.of());
    }

    public Signature<O> input(String input, String description) {
        return withInput(new Port(input, description, Count.ONE));
    }

    public Signature<O> optionalInput(String input, String description) {
        return withInput(new Port(input, description, Count.OPTIONAL));
    }

    /** An input that takes any number of tables, such as one from each task of a fan-out. */
    public Signature<O> manyInput(String input, String description) {
        return withInput(new Port(input, description, Count.MANY));
    }

    public Signature<O> output(String output, String description) {
        return new Signature<>(name, summary, options, inputs, plus(outputs, new Port(output, description, Count.ONE)));
    }

    private Signature<O> withInput(Port port) {
        return new Signature<>(name, summary, options, plus(inputs, port), outputs);
    }

    private static List<Port> plus(List<Port> ports, Port port) {
        return Stream.concat(ports.stream(), Stream.of(port)).toList();
    }
}
