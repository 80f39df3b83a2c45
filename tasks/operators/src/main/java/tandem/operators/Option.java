package tandem.operators;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares one option of an operator. Parsing, validation, help, the reference and the cache key all come from it.
 *
 * <p>The component {@code maxLag} is the option {@code max_lag}. Its type is {@code int}, {@code long}, {@code double},
 * {@code boolean}, {@code String}, an enum (written in lower case), a class with a static {@code parse(String)}, or an
 * {@code Optional} or comma-separated {@code List} of those. A component that is a record and has no annotation
 * contributes its own options. Rules that span options belong in the record's constructor.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Option {
    /** What the option does, in a sentence. */
    String value();

    /** The default, as a user would type it. Without one the option is required, unless it is optional or a list. */
    String orElse() default "";

    double min() default Double.NEGATIVE_INFINITY;

    double max() default Double.POSITIVE_INFINITY;
}
