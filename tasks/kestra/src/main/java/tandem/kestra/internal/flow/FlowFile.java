package tandem.kestra.internal.flow;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tandem.operators.internal.YamlFile;
import tandem.operators.internal.YamlNode;
import tandem.tables.Names;

/** One flow's text and outline: its inputs, and its tasks in the order written. */
public record FlowFile(String text, YamlNode root, Map<String, FlowInput> inputs, Map<String, FlowTask> tasks) {

    public static FlowFile parse(String fileName, String text) {
        YamlNode root = YamlFile.parse(fileName, text);
        identifier(root);
        Map<String, FlowInput> inputs = new LinkedHashMap<>();
        for (YamlNode input : children(root, "inputs")) {
            if (inputs.put(identifier(input), new FlowInput(identifier(input), input)) != null) {
                throw input.error("two inputs are named " + identifier(input) + ".");
            }
        }
        FlowFile flow = new FlowFile(text, root, inputs, new LinkedHashMap<>());
        flow.addInTurn(root.get("tasks").list(), Set.of(), false);
        return flow;
    }

    public String id() {
        return root.get("id").text();
    }

    public String description() {
        return root.optional("description").map(YamlNode::text).orElse("").strip();
    }

    /** A label's value; Kestra takes labels as a mapping or as a list of keys and values. */
    public Optional<String> label(String name) {
        return root.optional("labels")
                .flatMap(labels -> labels.isList()
                        ? labels.list().stream()
                                .filter(label -> label.get("key").text().equals(name))
                                .findFirst()
                                .map(label -> label.get("value"))
                        : labels.optional(name))
                .map(YamlNode::text);
    }

    public String title() {
        return label("title").orElse(id());
    }

    private Set<String> addInTurn(List<YamlNode> nodes, Set<String> upstream, boolean conditional) {
        Set<String> ended = new HashSet<>(upstream);
        nodes.forEach(node -> ended.addAll(add(node, Set.copyOf(ended), conditional)));
        return ended;
    }

    /** Adds a task and those inside it; gives all that have ended once it has. */
    private Set<String> add(YamlNode node, Set<String> upstream, boolean parentConditional) {
        String id = identifier(node);
        String type = node.get("type").text();
        boolean conditional = parentConditional
                || node.optional("runIf").isPresent()
                || node.optional("disabled").isPresent();
        if (tasks.put(id, new FlowTask(id, type, node, upstream, conditional)) != null) {
            throw node.error("two tasks are named " + id + ".");
        }
        Set<String> ended = new HashSet<>(upstream);
        ended.add(id);
        if (type.equals(FlowTask.CONTROL + "Dag")) {
            addDag(node, upstream, conditional, ended);
        } else if (type.equals(FlowTask.CONTROL + "Parallel")) {
            children(node, "tasks").forEach(child -> ended.addAll(add(child, upstream, conditional)));
        } else if (type.startsWith(FlowTask.CONTROL)) {
            ended.addAll(addInTurn(children(node, "tasks"), upstream, conditional));
            for (String branch : List.of("then", "else", "defaults")) {
                ended.addAll(addInTurn(children(node, branch), upstream, true));
            }
            node.optional("cases")
                    .ifPresent(cases ->
                            cases.map().values().forEach(c -> ended.addAll(addInTurn(c.list(), upstream, true))));
        }
        return ended;
    }

    private void addDag(YamlNode dag, Set<String> upstream, boolean conditional, Set<String> ended) {
        Map<String, YamlNode> entries = new LinkedHashMap<>();
        for (YamlNode entry : dag.get("tasks").list()) {
            if (entries.put(identifier(entry.allowOnly("task", "dependsOn").get("task")), entry) != null) {
                throw entry.error("two tasks are named " + identifier(entry.get("task")) + ".");
            }
        }
        entries.forEach((id, entry) -> {
            Set<String> before = new HashSet<>(upstream);
            addDependencies(id, entry, entries, before);
            ended.addAll(add(entry.get("task"), before, conditional));
        });
    }

    private static void addDependencies(
            String start, YamlNode entry, Map<String, YamlNode> entries, Set<String> before) {
        for (YamlNode name : children(entry, "dependsOn")) {
            YamlNode other = entries.get(name.text());
            if (other == null) {
                throw name.error(
                        "there is no task \"" + name.text() + "\". " + Names.suggest(name.text(), entries.keySet()));
            }
            if (name.text().equals(start)) {
                throw name.error("task " + start + " depends on itself.");
            }
            if (before.add(name.text())) {
                before.addAll(idsWithin(other));
                addDependencies(start, other, entries, before);
            }
        }
    }

    private static List<String> idsWithin(YamlNode node) {
        List<String> ids = new ArrayList<>();
        if (node.isList()) {
            node.list().forEach(item -> ids.addAll(idsWithin(item)));
        } else if (node.isMap()) {
            if (node.optional("type").isPresent()) {
                node.optional("id").ifPresent(id -> ids.add(id.text()));
            }
            node.map().values().forEach(value -> ids.addAll(idsWithin(value)));
        }
        return ids;
    }

    private static List<YamlNode> children(YamlNode node, String key) {
        return node.optional(key).map(YamlNode::list).orElse(List.of());
    }

    private static String identifier(YamlNode node) {
        String id = node.get("id").text();
        if (!id.matches("[A-Za-z0-9][A-Za-z0-9_.-]{0,99}")) {
            throw node.get("id").error("\"" + id + "\" cannot be an id: use letters, digits, _ and -.");
        }
        return id;
    }
}
