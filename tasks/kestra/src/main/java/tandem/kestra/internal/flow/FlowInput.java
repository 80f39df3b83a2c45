package tandem.kestra.internal.flow;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import tandem.numerics.BadInputException;
import tandem.operators.internal.YamlNode;
import tandem.tables.Names;

/** An input that a flow declares. */
public record FlowInput(String id, YamlNode node) {

    public String type() {
        return node.get("type").text();
    }

    public Optional<String> orElse() {
        return node.optional("defaults").map(value -> value.isList() || value.isMap() ? "" : value.text());
    }

    public boolean required() {
        return node.optional("required")
                .map(value -> !value.text().equals("false"))
                .orElse(true);
    }

    public String description() {
        return node.optional("description").map(YamlNode::text).orElse("").strip();
    }

    /** A value that the user typed, in the spelling that Kestra takes. */
    public String checked(String typed) {
        String value = typed.strip();
        switch (type()) {
            case "INT" -> {
                try {
                    return Integer.toString(Integer.parseInt(value));
                } catch (NumberFormatException e) {
                    throw refusal(typed, "is not a whole number of at most 2147483647.");
                }
            }
            case "BOOL", "BOOLEAN" -> {
                return switch (value.toLowerCase(Locale.ROOT)) {
                    case "true", "yes", "1" -> "true";
                    case "false", "no", "0" -> "false";
                    default -> throw refusal(typed, "is neither true nor false.");
                };
            }
            case "SELECT" -> {
                List<String> choices =
                        node.get("values").list().stream().map(YamlNode::text).toList();
                if (!choices.contains(value)) {
                    throw refusal(typed, "is not a choice. " + Names.suggest(value, choices));
                }
                return value;
            }
            default -> {
                return typed;
            }
        }
    }

    private BadInputException refusal(String typed, String reason) {
        return new BadInputException("Input " + id + ": \"" + typed + "\" " + reason);
    }
}
