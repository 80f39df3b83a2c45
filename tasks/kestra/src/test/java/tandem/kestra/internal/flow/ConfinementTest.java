package tandem.kestra.internal.flow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** These flows are only inspected, never run. */
class ConfinementTest {
    private static final String FLOW = """
            id: study
            namespace: tandem
            tasks:
              - id: clean
                type: tandem.kestra.RunOperator
                operator: clean-panel
            """;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{{ inputs.panel ?? outputs.simulate.tables.panel }}",
                "{{ outputs.plan.tables[taskrun.value] }}",
                "{{ inputs.size == 'paper' and inputs.panel is not empty ? 5000 : 2.5 }}",
                "{{ range(1, inputs.bootstrap) }} and plain text with read(this)"
            })
    void wiringIsAllowed(String expression) {
        assertThat(breach(FLOW + "    options:\n      keep: >\n        " + expression + "\n"))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{{ http(uri='x') }}",
                "{{ read('x') }}",
                "{{ now() }}",
                "{{ envs.key }}",
                "{{ render(inputs.a) }}",
                "{{ inputs.a | jq('.') }}",
                "{{ inputs.a.toString() }}",
                "{{ inputs.a.class }}",
                "{{ \"#{ now() }\" }}",
                "{{ '}}' ~ now() }}",
                "{% include 'x' %}",
                "{{ inputs.a"
            })
    void expressionsThatReachOutsideAreNot(String expression) {
        assertThat(breach(FLOW + "    options:\n      keep: >\n        " + expression + "\n"))
                .isPresent();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "triggers: []",
                "pluginDefaults: []",
                "errors: [{id: e, type: io.kestra.plugin.core.log.Log}]",
                "    errors: [{id: e, type: io.kestra.plugin.core.log.Log}]",
                "  - {id: log, type: io.kestra.plugin.core.log.Log}",
                "  - {id: dir, type: io.kestra.plugin.core.flow.WorkingDirectory}",
                "  - {id: if, type: io.kestra.plugin.core.flow.If, else: [{id: log, type: io.kestra.plugin.core.log.Log}]}",
                "inputs: [{id: a, type: FILE}]",
                "inputs: [{id: a, type: STRING, defaults: \"\\x7b{ now() }}\"}]",
                "description: &anchor text",
                "description: !!binary e3s="
            })
    void norIsAnyOtherPartOfKestra(String lines) {
        assertThat(breach(FLOW + lines + "\n")).isPresent();
    }

    private static Optional<String> breach(String text) {
        return Confinement.breach(new Study(FlowFile.parse("study.yaml", text), Map.of()));
    }
}
