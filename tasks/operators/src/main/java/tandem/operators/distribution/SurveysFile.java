package tandem.operators.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tandem.econometrics.distribution.Timing;
import tandem.operators.internal.YamlFile;
import tandem.operators.internal.YamlNode;
import tandem.tables.Names;
import tandem.tables.Source;

/** What a surveys file says: the variables, and where each survey's waves are. */
record SurveysFile(List<String> variables, List<String> atoms, List<Entry> surveys) {
    private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_]{0,24}");
    private static final List<String> RESERVED = List.of("all", "consensus", "copula", "period", "cell", "weight");
    private static final List<String> FILE_KEYS = List.of(
            "file",
            "time",
            "quarter",
            "weight",
            "cluster",
            "keep",
            "columns",
            "replicate_weights",
            "replicate_scale",
            "missing",
            "sheet",
            "zip_member");
    private static final List<String> SURVEY_KEYS = List.of("name", "files", "timing", "seasonal", "breaks");

    /** A survey. Each break starts a new design, which counts as another survey. */
    record Entry(
            String name,
            YamlNode node,
            List<Timing> timings,
            Optional<Boolean> seasonal,
            List<Integer> breaks,
            List<Part> files) {
        /** The name of the design that a quarter falls in. */
        String design(int quarter) {
            long earlier = breaks.stream().filter(start -> start <= quarter).count();
            return breaks.isEmpty() ? name : name + "_" + (earlier + 1);
        }
    }

    /** One file of a survey, with its period if the survey lists files by period. */
    record Part(String path, Optional<String> period, YamlNode own, YamlNode survey) {
        /** The file's own setting, or else its survey's. */
        Optional<YamlNode> setting(String key) {
            return (own.isMap() ? own.optional(key) : Optional.<YamlNode>empty()).or(() -> survey.optional(key));
        }
    }

    static SurveysFile read(Source file) {
        YamlNode root = YamlFile.read(file).allowOnly("variables", "atoms", "surveys");
        Map<String, Timing> timings = new LinkedHashMap<>();
        root.get("variables").map().forEach((name, node) -> timings.put(checked(name, node), timing(node)));
        if (timings.isEmpty() || timings.size() > 4) {
            throw root.get("variables").error("List one to four variables, not " + timings.size() + ".");
        }
        List<String> variables = List.copyOf(timings.keySet());
        List<String> atoms = root.optional("atoms").map(YamlNode::list).orElse(List.of()).stream()
                .map(node -> known(node.text(), node, variables))
                .toList();
        List<Entry> surveys = new ArrayList<>();
        Set<String> taken = new HashSet<>(variables);
        for (YamlNode node : root.get("surveys").list()) {
            Entry entry = entry(node, timings);
            List<String> names = new ArrayList<>(List.of(entry.name()));
            for (int k = 1; !entry.breaks().isEmpty() && k <= entry.breaks().size() + 1; k++) {
                names.add(entry.name() + "_" + k);
            }
            if (!names.stream().allMatch(taken::add)) {
                throw node.get("name").error("Another survey or a variable is named " + entry.name() + " too.");
            }
            surveys.add(entry);
        }
        if (surveys.isEmpty()) {
            throw root.get("surveys").error("List at least one survey.");
        }
        return new SurveysFile(variables, atoms, surveys);
    }

    List<String> paths() {
        return surveys.stream()
                .flatMap(s -> s.files().stream())
                .map(Part::path)
                .distinct()
                .toList();
    }

    static String known(String variable, YamlNode node, List<String> variables) {
        if (!variables.contains(variable)) {
            throw node.error(variable + " is not among the variables. " + Names.suggest(variable, variables));
        }
        return variable;
    }

    private static Entry entry(YamlNode node, Map<String, Timing> usual) {
        node.allowOnly(Stream.concat(SURVEY_KEYS.stream(), FILE_KEYS.stream()).toArray(String[]::new));
        Map<String, Timing> timings = new LinkedHashMap<>(usual);
        node.optional("timing").ifPresent(timing -> {
            if (timing.isMap()) {
                timing.map()
                        .forEach((name, value) ->
                                timings.put(known(name, value, List.copyOf(usual.keySet())), timing(value)));
            } else {
                timings.replaceAll((name, own) -> own == Timing.STOCK ? own : timing(timing));
            }
        });
        List<Integer> breaks = node.optional("breaks").map(YamlNode::list).orElse(List.of()).stream()
                .map(start -> start.text().matches("\\d{4}")
                        ? 4 * Integer.parseInt(start.text())
                        : Quarters.parse(start.text(), start.place()))
                .distinct()
                .toList();
        return new Entry(
                checked(node.get("name").text(), node.get("name")),
                node,
                List.copyOf(timings.values()),
                node.optional("seasonal").map(SurveysFile::truth),
                breaks,
                parts(node));
    }

    private static List<Part> parts(YamlNode survey) {
        Optional<YamlNode> several = survey.optional("files");
        if (several.isPresent() == survey.optional("file").isPresent()) {
            throw survey.error("Give either file, or files as in {2004Q3: a.zip, 2007Q3: b.zip}.");
        }
        YamlNode files = several.orElseGet(() -> survey.get("file"));
        List<Part> parts = new ArrayList<>();
        if (files.isMap()) {
            files.map().forEach((period, own) -> parts.add(part(Optional.of(period), own, survey)));
        } else {
            files.list().forEach(own -> parts.add(part(Optional.empty(), own, survey)));
        }
        return parts;
    }

    private static Part part(Optional<String> period, YamlNode own, YamlNode survey) {
        YamlNode path =
                own.isMap() ? own.allowOnly(FILE_KEYS.toArray(String[]::new)).get("file") : own;
        return new Part(path.text(), period, own, survey);
    }

    private static String checked(String name, YamlNode node) {
        if (!NAME.matcher(name).matches() || RESERVED.contains(name)) {
            throw node.error(
                    "\"" + name + "\" cannot be a name here. Use up to 25 letters, digits and _, starting with a"
                            + " letter, and none of " + String.join(", ", RESERVED) + ".");
        }
        return name;
    }

    private static Timing timing(YamlNode node) {
        return Arrays.stream(Timing.values())
                .filter(timing -> timing.name().equalsIgnoreCase(node.text()))
                .findFirst()
                .orElseThrow(() -> node.error(
                        "A variable is a stock, or a quarterly or annual flow, not \"" + node.text() + "\"."));
    }

    private static boolean truth(YamlNode node) {
        return switch (node.text().toLowerCase(Locale.ROOT)) {
            case "true", "yes" -> true;
            case "false", "no" -> false;
            default -> throw node.error("Write true or false, not \"" + node.text() + "\".");
        };
    }
}
