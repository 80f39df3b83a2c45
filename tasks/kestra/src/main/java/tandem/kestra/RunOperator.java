package tandem.kestra;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.kestra.core.models.annotations.Example;
import io.kestra.core.models.annotations.Plugin;
import io.kestra.core.models.annotations.PluginProperty;
import io.kestra.core.models.tasks.Output;
import io.kestra.core.models.tasks.RunnableTask;
import io.kestra.core.models.tasks.Task;
import io.kestra.core.runners.RunContext;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Map;
import tandem.kestra.internal.engine.TaskCall;
import tandem.kestra.internal.engine.Workplace;

/** The Kestra task that runs one of Tandem's operators, or takes its result from the cache. */
@Schema(title = "Run a Tandem operator.")
@Plugin(examples = @Example(full = true, code = """
        id: factor
        namespace: tandem
        tasks:
          - id: clean
            type: tandem.kestra.RunOperator
            operator: clean-macro
            in: {macro: data/macro.csv}
          - id: factor
            type: tandem.kestra.RunOperator
            operator: macro-factor
            in: {macro: "{{ outputs.clean.tables.macro }}"}
            options: {seed: 1}
        """))
public final class RunOperator extends Task implements RunnableTask<RunOperator.Result> {
    @Schema(title = "The operator's name, as `tandem operators` lists it.")
    @PluginProperty
    private String operator = "";

    @Schema(title = "Each input's file, or an earlier task's table. A blank value leaves an optional input out.")
    @PluginProperty(dynamic = true)
    private Map<String, String> in = Map.of();

    @Schema(title = "Inputs that take many tables, each as a comma-separated list of TASK.TABLE, from every iteration.")
    @PluginProperty
    private Map<String, String> gather = Map.of();

    @Schema(title = "The operator's options. A blank value leaves the default.")
    @PluginProperty(dynamic = true)
    private Map<String, String> options = Map.of();

    /**
     * What later tasks may use.
     *
     * @param status {@code ran} or {@code cached}
     * @param tables a reference to each table, to pass as an input
     * @param items values for a {@code ForEach}
     */
    @JsonInclude(JsonInclude.Include.ALWAYS)
    public record Result(String status, Map<String, String> tables, List<String> items) implements Output {}

    public String getOperator() {
        return operator;
    }

    public Map<String, String> getIn() {
        return in;
    }

    public Map<String, String> getGather() {
        return gather;
    }

    public Map<String, String> getOptions() {
        return options;
    }

    @Override
    public Result run(RunContext context) {
        return Workplace.current().run(new TaskCall(context, getId(), operator, in, gather, options));
    }
}
