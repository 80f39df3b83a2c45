package tandem.operators;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import tandem.numerics.BadInputException;
import tandem.tables.Names;

/** Reads, describes and writes a record of {@link Option}s. */
public final class Options {
    private Options() {}

    /** One option as help shows it. {@code orElse} is empty if there is no default. */
    public record Description(String name, String type, String orElse, boolean required, String text) {}

    /** The record for options as a user typed them. A blank value leaves the default. */
    public static <O extends Record> O parse(Class<O> type, Map<String, String> given) {
        requireKnown(type, given);
        return type.cast(build(type, given));
    }

    /** Checks the given options one by one, for when others are not known yet. */
    public static void check(Class<? extends Record> type, Map<String, String> given) {
        requireKnown(type, given);
        for (RecordComponent option : leaves(type)) {
            String text = given.getOrDefault(nameOf(option), "");
            if (!text.isBlank()) {
                new OptionType(nameOf(option), option).parse(text);
            }
        }
    }

    public static List<Description> describe(Class<? extends Record> type) {
        List<Description> descriptions = new ArrayList<>();
        for (RecordComponent component : leaves(type)) {
            Option option = component.getAnnotation(Option.class);
            OptionType kind = new OptionType(nameOf(component), component);
            descriptions.add(new Description(
                    nameOf(component), kind.describe(), option.orElse(), kind.isRequired(), option.value()));
        }
        return descriptions;
    }

    /** Every option with its value in one spelling, defaults included: what the cache key and the record hold. */
    public static SortedMap<String, String> canonical(Record options) {
        SortedMap<String, String> values = new TreeMap<>();
        for (RecordComponent component : options.getClass().getRecordComponents()) {
            try {
                component.getAccessor().setAccessible(true);
                Object value = component.getAccessor().invoke(options);
                if (isGroup(component)) {
                    values.putAll(canonical((Record) value));
                } else {
                    values.put(nameOf(component), OptionType.format(value));
                }
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
        return values;
    }

    private static void requireKnown(Class<?> type, Map<String, String> given) {
        List<String> known = leaves(type).stream().map(Options::nameOf).toList();
        for (String name : new TreeMap<>(given).keySet()) {
            if (!known.contains(name)) {
                throw new BadInputException("There is no option \"" + name + "\". " + Names.suggest(name, known));
            }
        }
    }

    private static Object build(Class<?> type, Map<String, String> given) {
        RecordComponent[] components = type.getRecordComponents();
        Object[] values = new Object[components.length];
        for (int i = 0; i < values.length; i++) {
            RecordComponent component = components[i];
            values[i] = isGroup(component)
                    ? build(component.getType(), given)
                    : new OptionType(nameOf(component), component).parse(given.getOrDefault(nameOf(component), ""));
        }
        try {
            Constructor<?> constructor = type.getDeclaredConstructor(
                    Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return constructor.newInstance(values);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static List<RecordComponent> leaves(Class<?> type) {
        List<RecordComponent> leaves = new ArrayList<>();
        for (RecordComponent component : type.getRecordComponents()) {
            leaves.addAll(isGroup(component) ? leaves(component.getType()) : List.of(component));
        }
        if (leaves.stream().map(Options::nameOf).distinct().count() < leaves.size()) {
            throw new IllegalStateException(type + " declares an option twice.");
        }
        return leaves;
    }

    private static boolean isGroup(RecordComponent component) {
        if (component.isAnnotationPresent(Option.class)) {
            return false;
        }
        if (!component.getType().isRecord()) {
            throw new IllegalStateException(component + " of " + component.getDeclaringRecord() + " lacks @Option.");
        }
        return true;
    }

    private static String nameOf(RecordComponent component) {
        return component.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
    }
}
