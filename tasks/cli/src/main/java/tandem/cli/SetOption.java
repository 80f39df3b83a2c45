package tandem.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;
import tandem.numerics.BadInputException;

/** {@code --set name=value}, any number of times. */
final class SetOption {
    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Set an input or option. May be repeated.")
    private List<String> pairs = new ArrayList<>();

    /** The settings; of two for one name, the later holds. */
    Map<String, String> values() {
        Map<String, String> values = new LinkedHashMap<>();
        pairs.stream().map(pair -> split("--set", pair)).forEach(entry -> values.put(entry.getKey(), entry.getValue()));
        return values;
    }

    static Map.Entry<String, String> split(String flag, String pair) {
        int at = pair.indexOf('=');
        if (at < 1) {
            throw new BadInputException(flag + " takes NAME=VALUE, not \"" + pair + "\".");
        }
        return Map.entry(pair.substring(0, at).strip(), pair.substring(at + 1));
    }
}
