package tandem.cli;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tandem.kestra.internal.engine.Engine;
import tandem.kestra.internal.flow.FlowFile;
import tandem.kestra.internal.flow.Study;

class ShippedFlowsIT {
    @Test
    void everyFlowIsValidInKestrasModel(@TempDir Path scratch) {
        try (Engine engine = new Engine(scratch, 1)) {
            for (String name : FlowLibrary.builtIn()) {
                assertThatCode(() -> engine.validate(FlowLibrary.study(FlowLibrary.locate(name))))
                        .as(name)
                        .doesNotThrowAnyException();
            }
            FlowFile invalid = FlowFile.parse("bad.yaml", """
                    id: bad
                    namespace: tandem
                    tasks:
                      - {id: a, type: tandem.kestra.RunOperator, operator: clean-macro, unknown: 1}
                    """);
            assertThatThrownBy(() -> engine.validate(new Study(invalid, Map.of())))
                    .hasMessageContaining("not a valid Kestra flow");
        }
    }
}
