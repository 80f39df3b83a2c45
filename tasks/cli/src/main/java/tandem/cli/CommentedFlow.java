package tandem.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tandem.kestra.internal.flow.FlowInput;
import tandem.kestra.internal.flow.Study;
import tandem.operators.Operators;
import tandem.tables.Table;

/** A built-in flow under a new id, with a comment on each input and task, for the user to make their own. */
record CommentedFlow(Study study, String id) {
    private static final Pattern OPERATOR = Pattern.compile("(\\s*)operator: ([\\w-]+)\\s*");
    private static final Pattern INPUT = Pattern.compile("(\\s*)- \\{?id: ([\\w.-]+).*");
    private static final String HEADER = """
            # Your study: a copy of Tandem's flow %s. It runs as it stands, on sample or simulated data:
            #
            #     tandem run %2$s
            #
            # To use your own data, put the files in data/ and name them and their columns under "inputs". An input
            # takes its value from "defaults". For one that has no value yet, put  defaults: "VALUE"  in place of
            # required: false. Paths are relative to this file. To try a value for one run: --set NAME=VALUE
            #
            # If a file may not be shared, add "restricted: INPUT" under "labels", and publish will leave it out.

            """;

    String text(String fileName) {
        List<String> lines = new ArrayList<>();
        String section = "";
        for (String line : study.flow().text().lines().toList()) {
            if (line.matches("\\w+:.*")) {
                section = line.substring(0, line.indexOf(':'));
            }
            Matcher input = INPUT.matcher(line);
            Matcher operator = OPERATOR.matcher(line);
            if (section.equals("inputs") && input.matches()) {
                lines.addAll(comment(input.group(1), meaning(input.group(2))));
            } else if (section.equals("tasks") && operator.matches()) {
                lines.addAll(comment(
                        operator.group(1),
                        Operators.named(operator.group(2)).signature().summary()));
            } else if (line.equals("tasks:")) {
                lines.add("# Each task runs one operator. To see all its options: tandem operators NAME");
            }
            lines.add(line.startsWith("id:") ? "id: \"" + id + "\"" : line);
        }
        return HEADER.formatted(study.flow().id(), fileName) + String.join("\n", lines) + "\n";
    }

    /** Nothing for an input that describes itself. */
    private String meaning(String name) {
        FlowInput input = study.flow().inputs().get(name);
        if (input == null || !input.description().isEmpty()) {
            return "";
        }
        Table inputs = Reference.inputs(study);
        int row = inputs.texts("input").indexOf(name);
        String orElse = inputs.column("default").text(row);
        return inputs.column("meaning").text(row)
                + (orElse.isEmpty() || input.orElse().isPresent() ? "" : " If unset: " + orElse + ".");
    }

    private static List<String> comment(String indent, String text) {
        return text.strip()
                .replaceAll("(.{1,100})(\\s+|$)", "$1\n")
                .lines()
                .map(line -> indent + "# " + line)
                .toList();
    }
}
