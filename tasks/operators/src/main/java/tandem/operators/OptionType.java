package tandem.operators;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import tandem.numerics.BadInputException;
import tandem.tables.Names;
import tandem.tables.NumberColumn;

/** Converts one option between its text and its value. */
final class OptionType {
    private final String name;
    private final Option option;
    private final Class<?> outer;
    private final Class<?> element;

    OptionType(String name, RecordComponent component) {
        this.name = name;
        option = component.getAnnotation(Option.class);
        outer = component.getType();
        element = component.getGenericType() instanceof ParameterizedType generic
                ? (Class<?>) generic.getActualTypeArguments()[0]
                : outer;
    }

    static String format(Object value) {
        return switch (value) {
            case Optional<?> maybe -> maybe.map(OptionType::format).orElse("");
            case List<?> list -> list.stream().map(OptionType::format).collect(Collectors.joining(","));
            case Enum<?> choice -> choice.name().toLowerCase(Locale.ROOT);
            case Double number -> NumberColumn.format(number);
            default -> value.toString();
        };
    }

    boolean isRequired() {
        return outer == element && option.orElse().isEmpty();
    }

    String describe() {
        return outer == List.class ? "list: " + describeElement() : describeElement();
    }

    Object parse(String given) {
        String text = given.isBlank() ? option.orElse() : given.strip();
        if (outer == Optional.class) {
            return text.isEmpty() ? Optional.empty() : Optional.of(parseElement(text));
        }
        if (outer == List.class) {
            return Arrays.stream(text.split(","))
                    .filter(part -> !part.isBlank())
                    .map(part -> parseElement(part.strip()))
                    .toList();
        }
        if (text.isEmpty()) {
            throw new BadInputException(
                    "Option " + name + " is required: add --set " + name + "=... " + option.value());
        }
        return parseElement(text);
    }

    private String describeElement() {
        if (element.isEnum()) {
            return String.join(", ", choices());
        }
        if (is(boolean.class, Boolean.class)) {
            return "true, false";
        }
        if (is(int.class, Integer.class) || is(long.class, Long.class)) {
            return "whole number" + range();
        }
        if (is(double.class, Double.class)) {
            return "number" + range();
        }
        return element.getSimpleName().equals("Formula") ? "formula" : "text";
    }

    private Object parseElement(String text) {
        if (element == String.class) {
            return text;
        }
        String lower = text.toLowerCase(Locale.ROOT);
        if (element.isEnum()) {
            int position = choices().indexOf(lower.replace('-', '_'));
            if (position < 0) {
                throw refusal(text, "is not a choice. " + Names.suggest(text, choices()));
            }
            return element.getEnumConstants()[position];
        }
        if (is(boolean.class, Boolean.class)) {
            return switch (lower) {
                case "true", "yes", "1" -> true;
                case "false", "no", "0" -> false;
                default -> throw refusal(text, "is neither true nor false.");
            };
        }
        return element.isPrimitive() || Number.class.isAssignableFrom(element) ? parseNumber(text) : parseCustom(text);
    }

    private Object parseNumber(String text) {
        try {
            BigDecimal number = new BigDecimal(text);
            double value = number.doubleValue();
            if (Double.isFinite(value) && value >= option.min() && value <= option.max()) {
                if (is(int.class, Integer.class)) {
                    return number.intValueExact();
                }
                if (is(long.class, Long.class)) {
                    return number.longValueExact();
                }
                return value;
            }
        } catch (NumberFormatException | ArithmeticException e) {
            throw refusal(text, "is not a " + describeElement() + ".");
        }
        throw refusal(text, "is out of range. It must be a " + describeElement() + ".");
    }

    private Object parseCustom(String text) {
        try {
            Method parser = element.getDeclaredMethod("parse", String.class);
            parser.setAccessible(true);
            return parser.invoke(null, text);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof BadInputException cause) {
                throw new BadInputException("Option " + name + ": " + cause.getMessage(), cause);
            }
            throw new IllegalStateException(e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(element + " cannot be an option: it lacks parse(String).", e);
        }
    }

    private String range() {
        boolean below = Double.isFinite(option.min());
        boolean above = Double.isFinite(option.max());
        if (below && above) {
            return " from " + format(option.min()) + " to " + format(option.max());
        }
        if (below) {
            return ", at least " + format(option.min());
        }
        return above ? ", at most " + format(option.max()) : "";
    }

    private List<String> choices() {
        return Arrays.stream(element.getEnumConstants()).map(OptionType::format).toList();
    }

    private boolean is(Class<?> primitive, Class<?> boxed) {
        return element == primitive || element == boxed;
    }

    private BadInputException refusal(String text, String reason) {
        return new BadInputException("Option " + name + ": \"" + text + "\" " + reason);
    }
}
