package tandem.operators.combined;

import java.util.Map;
import java.util.function.Supplier;
import tandem.numerics.BadInputException;
import tandem.operators.internal.YamlNode;
import tandem.tables.formula.Formula;

/** A formula of a model file, with its named sub-formulas written out, and the place where it stands. */
record Term(Formula formula, YamlNode place) {
    static Term of(YamlNode node, Map<String, Formula> definitions) {
        return of(node, node.text(), definitions);
    }

    static Term of(YamlNode node, String text, Map<String, Formula> definitions) {
        return new Term(at(node, () -> Formula.parse(text).substitute(definitions)), node);
    }

    /** Does some work, and adds a place in the model file to its complaint. */
    static <T> T at(YamlNode place, Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException e) {
            throw new BadInputException(place.place() + ": " + e.getMessage(), e);
        }
    }
}
