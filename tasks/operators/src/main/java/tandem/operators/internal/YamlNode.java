package tandem.operators.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import tandem.numerics.BadInputException;
import tandem.tables.Names;

/** A value in a YAML file that knows its place, so that every complaint about it names the file, line and key. */
public final class YamlNode {
    private final String file;
    private final String path;
    private final Node node;

    YamlNode(String file, String path, Node node) {
        this.file = file;
        this.path = path;
        this.node = node;
        if (node.isTwoStepsConstruction()) {
            throw error("this value contains itself.");
        }
    }

    /** A complaint about this value, for the caller to throw. */
    public BadInputException error(String message) {
        return new BadInputException(place() + ": " + message);
    }

    /** As in {@code model.yaml, line 4, micro.moments}. */
    public String place() {
        return file + ", line " + (node.getStartMark().getLine() + 1) + (path.isEmpty() ? "" : ", " + path);
    }

    /** Every key and single value at or below this one. */
    public List<YamlNode> scalars() {
        List<YamlNode> found = new ArrayList<>();
        if (node instanceof MappingNode mapping) {
            mapping.getValue().forEach(entry -> found.add(new YamlNode(file, path, entry.getKeyNode())));
            map().values().forEach(value -> found.addAll(value.scalars()));
        } else if (isList()) {
            list().forEach(item -> found.addAll(item.scalars()));
        } else {
            found.add(this);
        }
        return found;
    }

    public boolean isMap() {
        return node instanceof MappingNode;
    }

    public boolean isList() {
        return node instanceof SequenceNode;
    }

    /** A single value as it was typed: {@code no} and {@code 007} stay as they are. */
    public String text() {
        if (node instanceof ScalarNode scalar) {
            return isBlank() ? "" : scalar.getValue();
        }
        throw error("expected a single value, but found " + (isMap() ? "keys and values." : "a list."));
    }

    public double number() {
        try {
            return new BigDecimal(text().strip()).doubleValue();
        } catch (NumberFormatException e) {
            throw error("\"" + text() + "\" is not a number.");
        }
    }

    /** The items of a list; a single value counts as a list of one. */
    public List<YamlNode> list() {
        if (node instanceof SequenceNode sequence) {
            return sequence.getValue().stream()
                    .map(item -> new YamlNode(file, path, item))
                    .toList();
        }
        return isBlank() ? List.of() : List.of(this);
    }

    /** A list of formulas. YAML cuts {@code [lag(x, 2)]} at the comma; this joins such pieces again. */
    public List<YamlNode> formulas() {
        List<YamlNode> whole = new ArrayList<>();
        for (YamlNode item : list()) {
            String last = whole.isEmpty() ? "" : whole.getLast().text();
            if (isOpen(last) && node instanceof SequenceNode sequence && sequence.getFlowStyle() == FlowStyle.FLOW) {
                whole.add(new YamlNode(file, path, joined((ScalarNode) whole.removeLast().node, item.text())));
            } else {
                whole.add(item);
            }
        }
        return whole;
    }

    /** A mapping of formulas. YAML cuts <code>{a: lag(x, 2)}</code> at the comma; this joins such pieces again. */
    public Map<String, YamlNode> namedFormulas() {
        if (!(node instanceof MappingNode mapping) || mapping.getFlowStyle() != FlowStyle.FLOW) {
            return map();
        }
        List<NodeTuple> whole = new ArrayList<>();
        for (NodeTuple entry : mapping.getValue()) {
            if (!whole.isEmpty()
                    && whole.getLast().getValueNode() instanceof ScalarNode start
                    && isOpen(start.getValue())
                    && entry.getKeyNode() instanceof ScalarNode piece
                    && entry.getValueNode().getTag().equals(Tag.NULL)) {
                whole.add(new NodeTuple(whole.removeLast().getKeyNode(), joined(start, piece.getValue())));
            } else {
                whole.add(entry);
            }
        }
        Node mended = new MappingNode(Tag.MAP, true, whole, node.getStartMark(), node.getEndMark(), FlowStyle.FLOW);
        return new YamlNode(file, path, mended).map();
    }

    private static boolean isOpen(String formula) {
        return formula.replace(")", "").length() > formula.replace("(", "").length();
    }

    private static ScalarNode joined(ScalarNode start, String piece) {
        String text = start.getValue() + ", " + piece;
        return new ScalarNode(Tag.STR, text, start.getStartMark(), start.getEndMark(), start.getScalarStyle());
    }

    /** The entries of a mapping, in the file's order. A repeated key is an error. */
    public Map<String, YamlNode> map() {
        Map<String, YamlNode> entries = new LinkedHashMap<>();
        if (isBlank()) {
            return entries;
        }
        if (!(node instanceof MappingNode mapping)) {
            throw error("expected keys and values, as in \"name: value\".");
        }
        for (NodeTuple entry : mapping.getValue()) {
            YamlNode key = new YamlNode(file, path, entry.getKeyNode());
            String inner = path.isEmpty() ? key.text() : path + "." + key.text();
            if (entries.put(key.text(), new YamlNode(file, inner, entry.getValueNode())) != null) {
                throw key.error("the key \"" + key.text() + "\" is given twice.");
            }
        }
        return entries;
    }

    /** This mapping, once it is known to have no other keys than these. */
    public YamlNode allowOnly(String... keys) {
        if (!map().isEmpty() && node instanceof MappingNode mapping) {
            for (NodeTuple entry : mapping.getValue()) {
                YamlNode key = new YamlNode(file, path, entry.getKeyNode());
                if (!List.of(keys).contains(key.text())) {
                    throw key.error("unknown key \"" + key.text() + "\". " + Names.suggest(key.text(), List.of(keys)));
                }
            }
        }
        return this;
    }

    public Optional<YamlNode> optional(String key) {
        return Optional.ofNullable(map().get(key)).filter(value -> !value.isBlank());
    }

    public YamlNode get(String key) {
        return optional(key).orElseThrow(() -> error("the key \"" + key + "\" is missing."));
    }

    private boolean isBlank() {
        return node.getTag().equals(Tag.NULL);
    }
}
