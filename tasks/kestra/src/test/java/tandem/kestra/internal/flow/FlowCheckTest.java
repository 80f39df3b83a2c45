package tandem.kestra.internal.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tandem.numerics.BadInputException;

class FlowCheckTest {
    private static final String FLOW = """
            id: study
            namespace: tandem
            inputs:
              - {id: macro, type: STRING}
              - {id: mode, type: STRING}
            tasks:
              - id: all
                type: io.kestra.plugin.core.flow.Dag
                tasks:
                  - task:
                      id: clean
                      type: tandem.kestra.RunOperator
                      operator: clean-macro
                      in: {macro: "{{ inputs.mode == 'a' ? inputs.macro : '' }}"}
                  - task:
                      id: factor
                      type: tandem.kestra.RunOperator
                      operator: macro-factor
                      in: {macro: "{{ outputs.clean.tables.macro }}"}
                      options: {seed: 4}
                    dependsOn: [clean]
            """;

    @ParameterizedTest
    @CsvSource({
        "operator: clean-macro,operator: clean-marco,line 13,Did you mean clean-macro",
        "inputs.macro,inputs.marco,line 14,Did you mean macro?",
        "outputs.clean,outputs.claen,line 19,Did you mean clean?",
        "dependsOn: [clean],dependsOn: [],line 19,Add it to dependsOn",
        "dependsOn: [clean],dependsOn: [factor],line 21,depends on itself",
        "seed: 4,sede: 4,line 20,Did you mean seed?",
        "seed: 4,seed: four,line 20,is not a whole number"
    })
    void aMistakeIsFoundBeforeAnythingRuns(String right, String wrong, String line, String advice) {
        assertThatThrownBy(() -> {
                    Study study = study(FLOW.replace(right, wrong));
                    FlowCheck.wiring(study);
                    FlowCheck.options(study, Settings.of(study, Map.of()));
                })
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("study.yaml, " + line, advice);
    }

    @Test
    void onlyInputsThatGiveAValueToInAreFiles() {
        assertThat(Wiring.files(study(FLOW))).map(Wiring.FileUse::name).containsExactly("macro");
    }

    @Test
    void aBareOptionReachesOnlyTasksThatLeaveItOpen() {
        assertThat(Settings.of(study(FLOW), Map.of("missing", "n/a", "factor.seed", "5"))
                        .overrides())
                .isEqualTo(Map.of("clean", Map.of("missing", "n/a"), "factor", Map.of("seed", "5")));
        assertThatThrownBy(() -> Settings.of(study(FLOW), Map.of("seed", "5")))
                .hasMessageContaining("--set factor.seed=5");
    }

    private static Study study(String text) {
        return new Study(FlowFile.parse("study.yaml", text), Map.of());
    }
}
