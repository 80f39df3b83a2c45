package tandem.operators.combined;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tandem.econometrics.combined.MomentBlock.Side;
import tandem.operators.internal.YamlFile;
import tandem.operators.internal.YamlNode;
import tandem.tables.Source;
import tandem.tables.formula.Formula;

/** A model file, parsed and checked as far as it can be without the data. */
final class ModelFile {
    private static final Pattern EQUALS = Pattern.compile("(?<![<>!~=])==?(?!=)(?![^(]*\\))");

    private static final Pattern JOINED = Pattern.compile("[&|](?![^(]*\\))");

    final YamlNode root;
    final Optional<ModelBlock> micro;
    final Optional<ModelBlock> macro;
    final Map<String, Term> derived = new LinkedHashMap<>();
    /** Each Wald test's restrictions, as formulas that are zero under its null. */
    final Map<String, List<Term>> tests = new LinkedHashMap<>();

    private ModelFile(YamlNode root) {
        this.root = root.allowOnly("micro", "macro", "let", "derived", "tests", "example");
        Map<String, Formula> shared = definitions(root, Map.of());
        micro = root.optional("micro").map(node -> new ModelBlock(Side.MICRO, node, shared));
        macro = root.optional("macro").map(node -> new ModelBlock(Side.MACRO, node, shared));
        if (blocks().isEmpty()) {
            throw root.error("a model needs a micro block, a macro block or both.");
        }
        Map<String, YamlNode> quantities = entries(root, "derived");
        checkNames(quantities);
        Map<String, Formula> visible = new LinkedHashMap<>();
        macro.ifPresent(block -> visible.putAll(block.definitions));
        micro.ifPresent(block -> visible.putAll(block.definitions));
        quantities.forEach((name, node) -> {
            // "x: x" reports a named sub-formula.
            if (!node.text().strip().equals(name) || !visible.containsKey(name)) {
                visible.put(name, Term.of(node, Map.of()).formula());
            }
        });
        quantities.forEach((name, node) -> derived.put(name, Term.of(node, visible)));
        entries(root, "tests").forEach((name, node) -> tests.put(name, restrictions(node, visible)));
    }

    static ModelFile read(Source file) {
        return new ModelFile(YamlFile.read(file));
    }

    /** The micro block, then the macro block, of those that there are. */
    List<ModelBlock> blocks() {
        return Stream.concat(micro.stream(), macro.stream()).toList();
    }

    /** The parameters that are the same in every period. */
    List<String> commonParameters() {
        return blocks().stream().flatMap(block -> block.common.names().stream()).toList();
    }

    /** The derived quantities and the restrictions. */
    List<Term> functionsOfParameters() {
        return Stream.concat(derived.values().stream(), tests.values().stream().flatMap(List::stream))
                .toList();
    }

    /** A section's {@code let}, added to those that it inherits. */
    static Map<String, Formula> definitions(YamlNode section, Map<String, Formula> inherited) {
        Map<String, Formula> definitions = new LinkedHashMap<>(inherited);
        entries(section, "let").forEach((name, node) -> {
            if (definitions.put(name, Term.of(node, Map.of()).formula()) != null) {
                throw node.error(name + " is already defined in the let at the top of the file.");
            }
        });
        return definitions;
    }

    private static Map<String, YamlNode> entries(YamlNode section, String key) {
        Map<String, YamlNode> entries =
                section.optional(key).map(YamlNode::namedFormulas).orElseGet(LinkedHashMap::new);
        entries.forEach((name, node) -> {
            if (!node.isList() && node.text().isBlank()) {
                throw node.error("the formula is missing.");
            }
        });
        return entries;
    }

    private static List<Term> restrictions(YamlNode test, Map<String, Formula> visible) {
        List<Term> restrictions = new ArrayList<>();
        for (YamlNode node : test.formulas()) {
            String[] sides = EQUALS.split(node.text(), -1);
            // Each side is parsed alone first, so that a mistake is shown in the text as it was typed.
            Stream.of(sides).forEach(side -> Term.of(node, side, visible));
            if (Stream.of(sides).anyMatch(side -> JOINED.matcher(side).find())) {
                throw node.error("write joint restrictions as a list, as in [a = 0, b = 0], not with & or |.");
            }
            if (sides.length == 1) {
                restrictions.add(Term.of(node, visible));
            }
            // As in Stata, a = b = 0 is two restrictions.
            for (int k = 1; k < sides.length; k++) {
                restrictions.add(Term.of(node, "(" + sides[k - 1] + ") - (" + sides[k] + ")", visible));
            }
        }
        if (restrictions.isEmpty()) {
            throw test.error("give at least one restriction, as in \"delta = 0\".");
        }
        return restrictions;
    }

    private void checkNames(Map<String, YamlNode> quantities) {
        List<String> seen = new ArrayList<>();
        for (ModelBlock block : blocks()) {
            for (ModelBlock.Conditions conditions : List.of(block.common, block.byPeriod)) {
                conditions.parameters().forEach((name, node) -> {
                    if (seen.contains(name)) {
                        throw node.error("the parameter " + name + " is declared twice. Declare it in the block whose"
                                + " moments identify it; the other may use it all the same.");
                    }
                    if (blocks().stream().anyMatch(other -> other.definitions.containsKey(name))) {
                        throw node.error(name + " is both a parameter and defined by let. Rename one.");
                    }
                    seen.add(name);
                });
            }
        }
        quantities.forEach((name, node) -> {
            if (seen.contains(name)) {
                throw node.error(name + " is already a parameter. Give the derived quantity another name.");
            }
        });
    }
}
