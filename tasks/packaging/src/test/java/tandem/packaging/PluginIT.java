package tandem.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tandem.operators.MemoryInputs;
import tandem.operators.Operators;
import tandem.store.internal.Store;

class PluginIT {
    @Test
    void kestraLoadsThePluginAndRunsTheMainFlow(@TempDir Path folder) throws Exception {
        Files.copy(
                Packaged.PLUGIN,
                Files.createDirectories(folder.resolve("plugins")).resolve("tandem.jar"));
        Files.createSymbolicLink(folder.resolve("data"), Packaged.HOME.resolve("data"));
        Files.writeString(folder.resolve("logback.xml"), """
                <configuration>
                  <appender name="out" class="ch.qos.logback.core.ConsoleAppender"><encoder><pattern>%m%n</pattern></encoder></appender>
                  <root level="ERROR"><appender-ref ref="out"/></root>
                </configuration>
                """);
        // Neither Tandem's jars nor the libraries that only its operators use: the plugin must bring those.
        String kestra = Arrays.stream(System.getProperty("java.class.path").split(":"))
                .filter(entry -> entry.endsWith(".jar")
                        && !entry.matches(".*/(tandem-|ejml|commons-math|arrow|flatbuffers|aircompressor|jzlib)[^/]*"))
                .collect(Collectors.joining(":"));

        String output = Packaged.run(
                folder,
                Map.of("TANDEM_STORE", "store"),
                Packaged.jdk("java"),
                "--add-modules=jdk.incubator.vector",
                "-XX:TieredStopAtLevel=1",
                "-Dlogback.configurationFile=logback.xml",
                "-cp",
                Path.of(BareKestra.class
                                .getProtectionDomain()
                                .getCodeSource()
                                .getLocation()
                                .toURI()) + ":" + kestra,
                BareKestra.class.getName(),
                Packaged.HOME.resolve("flows/income-risk.yaml"),
                "plugins");

        try (Store store = Store.open(folder.resolve("expected"))) {
            MemoryInputs inputs = MemoryInputs.empty().with("macro", Packaged.HOME.resolve("data/macro.csv"));
            String macro = store.objects()
                    .put(Operators.run(Operators.named("clean-macro"), inputs, Map.of())
                            .tables()
                            .get("macro"));
            assertThat(output).contains("tandem://" + macro + "/clean_macro/macro", "/split/risk");
        }
    }
}
