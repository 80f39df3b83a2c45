package tandem.figures.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** A number rounded for reading: ASCII digits, or {@code ∞}, times a power of ten that is 0 for most. */
record Numeral(String digits, int exponent) {
    static final Numeral MISSING = new Numeral("", 0);

    private static final double SMALLEST_PLAIN = 1e-6;
    private static final double LARGEST_PLAIN = 1e16;

    /** With so many decimals, unless it is too large, or so small that it needs many, to do without a power of ten. */
    static Numeral of(double value, int decimals, boolean grouped) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? MISSING : new Numeral(value < 0 ? "-∞" : "∞", 0);
        }
        BigDecimal exact = BigDecimal.valueOf(value);
        double size = Math.abs(value);
        if (size >= LARGEST_PLAIN || size > 0 && size < SMALLEST_PLAIN && decimals > 6) {
            BigDecimal rounded = exact.round(new MathContext(3)).stripTrailingZeros();
            int exponent = rounded.precision() - rounded.scale() - 1;
            return new Numeral(rounded.movePointLeft(exponent).toPlainString(), exponent);
        }
        BigDecimal rounded = exact.setScale(Math.min(decimals, 8), RoundingMode.HALF_UP);
        StringBuilder digits = new StringBuilder(rounded.abs().toPlainString());
        int point = digits.indexOf(".") < 0 ? digits.length() : digits.indexOf(".");
        for (int at = point - 3; grouped && at > 0; at -= 3) {
            digits.insert(at, ',');
        }
        return new Numeral((rounded.signum() < 0 ? "-" : "") + digits, 0);
    }

    /** A number that stands alone: as it is if it is short, as a published one is, and else to its usual decimals. */
    static Numeral of(double value) {
        if (!Double.isFinite(value)) {
            return of(value, 0, false);
        }
        int exact = exactDecimals(value);
        boolean brief = BigDecimal.valueOf(value).stripTrailingZeros().precision() <= 5;
        return of(value, brief || exact == 0 ? exact : usualDecimals(value), Math.abs(value) >= 1e4);
    }

    /** Three significant digits below one, and four from there on. */
    static int usualDecimals(double value) {
        return decimalsFor(value, Math.abs(value) < 1 ? 3 : 4);
    }

    /** The decimals that show so many significant digits of a finite number. */
    static int decimalsFor(double value, int significant) {
        BigDecimal exact = BigDecimal.valueOf(value);
        return value == 0 ? 0 : Math.max(0, significant - (exact.precision() - exact.scale()));
    }

    /** The decimals that lose nothing of a finite number but the noise of binary arithmetic. */
    static int exactDecimals(double value) {
        return Math.max(
                0,
                BigDecimal.valueOf(value)
                        .round(new MathContext(14))
                        .stripTrailingZeros()
                        .scale());
    }

    /** The digits after the point. */
    int decimals() {
        return digits.indexOf('.') < 0 ? 0 : digits.length() - digits.indexOf('.') - 1;
    }

    boolean isPlain() {
        return exponent == 0 && !digits.isEmpty();
    }

    String html() {
        String power = exponent == 0 ? "" : "×10<sup>" + exponent + "</sup>";
        return (digits + power).replace('-', '−');
    }

    /** For math mode. */
    String latex() {
        return digits.replace(",", "{,}").replace("∞", "\\infty")
                + (exponent == 0 ? "" : "\\times10^{" + exponent + "}");
    }
}
