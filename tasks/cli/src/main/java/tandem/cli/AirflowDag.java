package tandem.cli;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import tandem.kestra.internal.flow.FlowFile;
import tandem.numerics.BadInputException;
import tandem.store.internal.Json;

/** The text of an Airflow DAG file in which every task is one shell command. */
record AirflowDag(FlowFile flow, List<Node> nodes) {
    /** Linux's limit on one argument, which is how BashOperator hands its command to Bash. */
    private static final int LONGEST_COMMAND = 128 * 1024 - 1;

    private static final String TEMPLATE = """
            # The Tandem flow %s as an Airflow DAG, written by: tandem export airflow
            # Settings and fan-outs are fixed here. To change them, export the flow again.

            try:
                from airflow.providers.standard.operators.bash import BashOperator
                from airflow.sdk import DAG
            except ImportError:  # Airflow 2
                from airflow import DAG
                from airflow.operators.bash import BashOperator

            # Each task's id, the tasks that it waits for, and its command.
            TASKS = [
            %s
            ]

            # Two runs at once would write to the same folders.
            with DAG(
                dag_id=%s,
                description=%s,
                schedule=None,
                catchup=False,
                max_active_runs=1,
                tags=["tandem"],
            ) as dag:
                tasks = {task_id: BashOperator(task_id=task_id, bash_command=command) for task_id, _, command in TASKS}
                for task_id, upstream, _ in TASKS:
                    for other in upstream:
                        tasks[other] >> tasks[task_id]
            """;

    /** One of Airflow's tasks. */
    record Node(String id, List<String> upstream, String command) {
        Node {
            if (command.getBytes(StandardCharsets.UTF_8).length > LONGEST_COMMAND) {
                throw new BadInputException("The command of task " + id + " has too many inputs for Airflow to start"
                        + " it. Use a smaller fan-out, or run the flow with --workers.");
            }
        }
    }

    // JSON's strings and lists are Python's too.
    String text() {
        String tasks = nodes.stream()
                .map(node -> "    [" + Json.line(node.id()) + ", " + Json.line(node.upstream()) + ",\n     "
                        + Json.line(node.command()) + "],")
                .collect(Collectors.joining("\n"));
        return TEMPLATE.formatted(flow.id(), tasks, Json.line("tandem_" + flow.id()), Json.line(flow.description()));
    }
}
