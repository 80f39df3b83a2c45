package tandem.cli;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import tandem.kestra.internal.flow.FlowInput;
import tandem.kestra.internal.flow.Study;
import tandem.kestra.internal.flow.Study.Step;
import tandem.kestra.internal.flow.Wiring;
import tandem.operators.Operators;
import tandem.operators.Options;
import tandem.operators.Options.Description;
import tandem.operators.Signature;
import tandem.operators.Signature.Port;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** Flows and operators described from their declarations, for the terminal and for the manual. */
final class Reference {
    private Reference() {}

    /** An input with no description or default of its own takes those of the option that it sets. */
    static Table inputs(Study study) {
        TableBuilder rows = Table.withHeader("input", "default", "meaning");
        for (FlowInput input : study.flow().inputs().values()) {
            Optional<Description> option = study.steps().stream()
                    .flatMap(step -> optionSetBy(step, input).stream())
                    .findFirst();
            String choices = option.map(Description::type)
                    .filter(type -> type.matches("(list: )?\\w+(, \\w+)+") && !type.equals("true, false"))
                    .map(type -> " (" + type + ")")
                    .orElse("");
            rows.row(
                    input.id(),
                    input.orElse().or(() -> option.map(Description::orElse)).orElse(""),
                    input.description().isEmpty()
                            ? option.map(Description::text).orElse("") + choices
                            : input.description().replaceAll("\\s+", " "));
        }
        return rows.build();
    }

    static Table tasks(Study study) {
        TableBuilder rows = Table.withHeader("task", "operator");
        study.steps().forEach(step -> rows.row(step.id(), step.task().operator()));
        return rows.build();
    }

    static Table ports(Signature<?> signature) {
        TableBuilder rows = Table.withHeader("table", "role", "meaning");
        for (Port port : signature.inputs()) {
            String count = port.count() == Signature.Count.ONE
                    ? ""
                    : ", " + port.count().name().toLowerCase(Locale.ROOT);
            rows.row(port.name(), "input" + count, port.description());
        }
        signature.outputs().forEach(port -> rows.row(port.name(), "output", port.description()));
        return rows.build();
    }

    static Table options(List<Description> options) {
        TableBuilder rows = Table.withHeader("option", "values", "default", "meaning");
        options.forEach(o -> rows.row(o.name(), o.type(), o.required() ? "(required)" : o.orElse(), o.text()));
        return rows.build();
    }

    /** Prints each row as a heading line with its last cell, the meaning, wrapped beneath. */
    static void printEntries(Table table) {
        List<String> names = table.names();
        for (int row = 0; row < table.rowCount(); row++) {
            StringBuilder head =
                    new StringBuilder("  " + table.column(names.getFirst()).text(row));
            for (String name : names.subList(1, names.size() - 1)) {
                String cell = table.column(name).text(row);
                head.append(cell.isEmpty() ? "" : name.equals("default") ? "  default: " + cell : "  (" + cell + ")");
            }
            System.out.println(head);
            System.out.print(table.column(names.getLast()).text(row).replaceAll("(.{1,90})(\\s+|$)", "      $1\n"));
        }
    }

    private static List<Description> optionSetBy(Step step, FlowInput input) {
        return Options.describe(
                        Operators.named(step.task().operator()).signature().options())
                .stream()
                .filter(option -> Optional.ofNullable(
                                step.task().entries("options").get(option.name()))
                        .flatMap(value -> Wiring.input(value.text()))
                        .equals(Optional.of(input.id())))
                .toList();
    }
}
