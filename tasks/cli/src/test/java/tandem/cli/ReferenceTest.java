package tandem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import tandem.kestra.internal.flow.Confinement;
import tandem.kestra.internal.flow.FlowCheck;
import tandem.kestra.internal.flow.Study;
import tandem.operators.Operator;
import tandem.operators.Operators;
import tandem.operators.Options;
import tandem.operators.Options.Description;
import tandem.operators.ReadingOptions;
import tandem.operators.Signature;

/** Generates docs/reference from the code. With {@code -Dtandem.update} it writes the pages; otherwise it checks them. */
class ReferenceTest {
    static final boolean UPDATE = System.getProperty("tandem.update") != null;
    private static final String NOTE = "Generated from the code by `ReferenceTest`.\n";

    @Test
    void commands() throws IOException {
        StringBuilder page = new StringBuilder("# Commands\n\n" + NOTE);
        CommandLine root = Main.commandLine("");
        usage(page, root);
        check("commands.md", page);
    }

    @Test
    void flows() throws IOException {
        StringBuilder page =
                new StringBuilder("# Flows\n\n" + NOTE + "`tandem flows FLOW` shows the same, with the tasks.\n");
        for (String name : FlowLibrary.builtIn()) {
            Study study = FlowLibrary.study(FlowLibrary.locate(name));
            FlowCheck.wiring(study);
            assertThat(Confinement.breach(study)).isEmpty();
            assertThat(study.flow().inputs()).containsKey("seed");
            assertThat(study.recorded().version()).isNotEmpty();
            page.append("\n## " + name + "\n\n" + Markdown.text(study.flow().description()) + "\n\n");
            page.append(Markdown.table(Reference.inputs(study)));
        }
        check("flows.md", page);
    }

    @Test
    void operators() throws IOException {
        List<Description> reading = Options.describe(ReadingOptions.class);
        StringBuilder page =
                new StringBuilder("# Operators\n\n" + NOTE + "`tandem operators OPERATOR` shows the same.\n");
        page.append("\n## Reading options\n\n").append(Markdown.table(Reference.options(reading)));
        for (Signature<?> signature : builtInOperators()) {
            page.append("\n## " + signature.name() + "\n\n" + Markdown.text(signature.summary()));
            List<Description> options = Options.describe(signature.options());
            page.append(options.containsAll(reading) ? " It takes the [reading options](#reading-options).\n" : "\n");
            List<Description> own =
                    options.stream().filter(option -> !reading.contains(option)).toList();
            List.of(Reference.ports(signature), Reference.options(own)).stream()
                    .filter(table -> table.rowCount() > 0)
                    .forEach(table -> page.append('\n').append(Markdown.table(table)));
        }
        check("operators.md", page);
    }

    static List<Signature<?>> builtInOperators() {
        return Operators.all().stream()
                .filter(operator -> operator.getClass().getName().startsWith("tandem.operators."))
                .<Signature<?>>map(Operator::signature)
                .toList();
    }

    private static void usage(StringBuilder page, CommandLine command) {
        page.append("\n## " + command.getCommandSpec().qualifiedName() + "\n\n```text\n");
        page.append(command.setUsageHelpWidth(110).getUsageMessage(Ansi.OFF).replace("\r", ""))
                .append("```\n");
        command.getSubcommands().values().forEach(inner -> usage(page, inner));
    }

    private static void check(String name, StringBuilder page) throws IOException {
        Path file = Cli.HOME.resolve("docs/reference").resolve(name);
        if (UPDATE) {
            Files.createDirectories(file.getParent());
            Files.writeString(file, page);
        }
        assertThat(file).as("run ./tandem test -Dtandem.update").hasContent(page.toString());
    }
}
