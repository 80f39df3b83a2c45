package tandem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import tandem.cli.AirflowDag.Node;
import tandem.store.internal.Json;

/** The tasks of an exported DAG file, run as Airflow's BashOperator would run them. */
record ExportedDag(List<Node> nodes) {

    static ExportedDag parse(String file) throws IOException {
        String list = file.substring(file.indexOf("TASKS = [") + "TASKS = ".length(), file.indexOf(",\n]\n")) + "]";
        List<Node> nodes = new ArrayList<>();
        for (JsonNode task : json(list)) {
            List<String> upstream =
                    task.get(1).valueStream().map(JsonNode::asText).toList();
            nodes.add(new Node(task.get(0).asText(), upstream, task.get(2).asText()));
        }
        return new ExportedDag(nodes);
    }

    Node node(String id) {
        return nodes.stream().filter(node -> node.id().equals(id)).findFirst().orElseThrow();
    }

    /** Runs each task once its upstream has succeeded, the last written first, so that a missing dependency shows. */
    void runAll() {
        Set<String> done = new HashSet<>();
        while (done.size() < nodes.size()) {
            List<Node> ready = nodes.reversed().stream()
                    .filter(node -> !done.contains(node.id()) && done.containsAll(node.upstream()))
                    .toList();
            assertThat(ready).as("tasks that can start").isNotEmpty();
            ready.stream()
                    .map(ExportedDag::start)
                    .toList()
                    .forEach(process -> finish(process).expect(0));
            ready.forEach(node -> done.add(node.id()));
        }
    }

    /** Standard error is merged into the output, as Airflow merges it. */
    Cli.Result run(String id) {
        return finish(start(node(id)));
    }

    /** What Airflow would push to XCom. */
    static JsonNode lastLine(Cli.Result result) throws IOException {
        return json(result.out().lines().toList().getLast());
    }

    private static Process start(Node node) {
        assertThat(node.id()).matches("[A-Za-z0-9_.-]{1,250}");
        assertThat(node.command()).doesNotContain("{{", "{%", "{#", "\r").doesNotEndWith(".sh");
        try {
            return new ProcessBuilder("bash", "-c", node.command())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    private static Cli.Result finish(Process process) {
        try {
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return new Cli.Result(process.onExit().join().exitValue(), output, "");
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    private static JsonNode json(String text) throws IOException {
        return Json.read(text.getBytes(StandardCharsets.UTF_8), JsonNode.class);
    }
}
