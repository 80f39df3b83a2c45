package tandem.operators;

import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.SortedMap;
import java.util.TreeMap;
import tandem.numerics.BadInputException;
import tandem.tables.Names;

/** The operators on the class path: Tandem's own and those of users' jars. */
public final class Operators {
    private Operators() {}

    /** All operators, by name. */
    public static List<Operator<?>> all() {
        return List.copyOf(Catalogue.BY_NAME.values());
    }

    public static Operator<?> named(String name) {
        Operator<?> operator = Catalogue.BY_NAME.get(name);
        if (operator == null) {
            throw new BadInputException(
                    "There is no operator \"" + name + "\". " + Names.suggest(name, Catalogue.BY_NAME.keySet()));
        }
        return operator;
    }

    /** Runs an operator, with no cache, on options as a user would type them. */
    public static <O extends Record> Results run(Operator<O> operator, Inputs inputs, Map<String, String> options) {
        return operator.run(inputs, Options.parse(operator.signature().options(), options));
    }

    /** Loaded on first use. */
    private static final class Catalogue {
        static final SortedMap<String, Operator<?>> BY_NAME = new TreeMap<>();

        static {
            for (OperatorProvider provider :
                    ServiceLoader.load(OperatorProvider.class, Operators.class.getClassLoader())) {
                for (Operator<?> operator : provider.operators()) {
                    String name = operator.signature().name();
                    Operator<?> earlier = BY_NAME.put(name, operator);
                    if (earlier != null) {
                        throw new BadInputException("Both " + earlier.getClass().getName() + " and "
                                + operator.getClass().getName() + " are named " + name + ". Rename one.");
                    }
                }
            }
        }
    }
}
