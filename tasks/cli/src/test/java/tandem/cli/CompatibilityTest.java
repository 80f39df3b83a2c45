package tandem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import tandem.operators.Options;
import tandem.operators.Signature;

/**
 * Everything that users can name is listed in api.txt and stays for good. {@code -Dtandem.update} adds new names to
 * the list, and never removes one.
 */
class CompatibilityTest {
    @Test
    void nothingIsRemovedAndNothingIsAddedByAccident() throws IOException {
        SortedSet<String> present = new TreeSet<>();
        addCommand(Main.commandLine(""), present);
        for (String flow : FlowLibrary.builtIn()) {
            var study = FlowLibrary.study(FlowLibrary.locate(flow));
            study.flow().inputs().keySet().forEach(input -> present.add("flow " + flow + " input " + input));
            study.flow().tasks().values().stream()
                    .filter(task -> task.isOperator() || task.isSubflow())
                    .forEach(task -> present.add("flow " + flow + " task " + task.id()));
        }
        for (Signature<?> signature : ReferenceTest.builtInOperators()) {
            String operator = "operator " + signature.name();
            signature.inputs().forEach(port -> present.add(operator + " input " + port.name()));
            signature.outputs().forEach(port -> present.add(operator + " output " + port.name()));
            Options.describe(signature.options()).forEach(option -> present.add(operator + " option " + option.name()));
        }
        new ClassFileImporter()
                .withImportOption(location -> !location.contains("/test-classes/")).importPackages("tandem").stream()
                        .filter(CompatibilityTest::isApi)
                        .forEach(type -> addMembers(type.reflect(), present));

        Path list = Cli.RESOURCES.resolve("api.txt");
        SortedSet<String> promised = new TreeSet<>(Files.readAllLines(list));
        if (ReferenceTest.UPDATE) {
            promised.addAll(present);
            Files.write(list, promised);
        }
        assertThat(promised.stream().filter(name -> !present.contains(name)))
                .as("released, and now missing")
                .isEmpty();
        assertThat(present.stream().filter(name -> !promised.contains(name)))
                .as("new: make it internal, or run ./tandem test -Dtandem.update")
                .isEmpty();
    }

    private static void addCommand(CommandLine command, SortedSet<String> names) {
        String name = "command " + command.getCommandSpec().qualifiedName();
        command.getCommandSpec().options().stream()
                .filter(option -> !option.usageHelp() && !option.versionHelp() && !option.hidden())
                .forEach(option -> names.add(name + " " + option.longestName()));
        command.getSubcommands().values().forEach(inner -> addCommand(inner, names));
    }

    private static boolean isApi(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && !type.getPackageName().matches(".*\\.(internal|benchmarks)\\b.*")
                && type.getEnclosingClass().map(CompatibilityTest::isApi).orElse(true);
    }

    private static void addMembers(Class<?> type, SortedSet<String> names) {
        String name = "java " + type.getName();
        names.add(name);
        Stream.of(type.getDeclaredFields())
                .filter(field -> Modifier.isPublic(field.getModifiers()))
                .forEach(field -> names.add(name + " " + field.getName()));
        Stream.<Executable>concat(Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
                .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
                .filter(member -> !member.getName().matches("equals|hashCode|toString|valueOf|values"))
                .forEach(member -> names.add(
                        name + " " + member.toGenericString().replaceAll("\\b([a-z]+\\.)+|public |final ", "")));
    }
}
