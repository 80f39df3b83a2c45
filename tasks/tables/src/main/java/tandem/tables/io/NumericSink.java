package tandem.tables.io;

import org.jspecify.annotations.Nullable;
import tandem.tables.Frequency;

/** Turns cells of every kind into numbers; a subclass says what becomes of them and of the cells that are none. */
abstract class NumericSink implements CellSink {
    /** Why a cell is no number. */
    enum Fault {
        TEXT,
        TIME,
        OTHER_MARK,
        AMBIGUOUS
    }

    static final double NOT_PLAIN = Double.POSITIVE_INFINITY;

    final CellRules rules;
    private @Nullable DecimalMark mark;
    private byte markByte = NumberText.NO_MARK;

    NumericSink(CellRules rules) {
        this.rules = rules;
        rules.mark().ifPresent(this::adopt);
    }

    /** Takes a number, or NaN for a missing one. */
    abstract void accept(double value);

    abstract void reject(String cell, Fault fault);

    @Override
    public void missing() {
        accept(Double.NaN);
    }

    @Override
    public void number(double value) {
        accept(unlessMissing(value));
    }

    final double unlessMissing(double value) {
        return rules.isOwnMissing(value) ? Double.NaN : value;
    }

    /** What {@link #text} would accept, or {@link #NOT_PLAIN} if only it can tell. Changes nothing. */
    final double plain(byte[] bytes, int from, int to) {
        double value = NumberText.parsePlain(bytes, from, to, markByte);
        if (Double.isFinite(value)) {
            return unlessMissing(value);
        }
        return isCommonMissing(bytes, from, to) ? Double.NaN : NOT_PLAIN;
    }

    @Override
    public void whole(long value) {
        number(value);
    }

    @Override
    public void text(byte[] bytes, int from, int to) {
        double value = NumberText.parsePlain(bytes, from, to, markByte);
        if (!Double.isNaN(value)) {
            number(value);
        } else if (isCommonMissing(bytes, from, to)) {
            missing();
        } else {
            unusualText(Cells.tidy(rules.decode(bytes, from, to)));
        }
    }

    private static boolean isCommonMissing(byte[] bytes, int from, int to) {
        return switch (to - from) {
            case 0 -> true;
            case 1 -> bytes[from] == '.';
            case 2 -> bytes[from] == 'N' && bytes[from + 1] == 'A';
            case 3 -> bytes[from] == 'N' && bytes[from + 1] == 'a' && bytes[from + 2] == 'N';
            default -> false;
        };
    }

    private void unusualText(String cell) {
        if (Cells.isUsualMissing(cell) || rules.isOwnMissing(cell)) {
            missing();
            return;
        }
        double value = NumberText.parse(cell, mark == null ? DecimalMark.POINT : mark);
        if (mark != null && !Double.isNaN(value)) {
            number(value);
            return;
        }
        double other = NumberText.parse(cell, mark == DecimalMark.COMMA ? DecimalMark.POINT : DecimalMark.COMMA);
        if (Double.isNaN(value) && Double.isNaN(other)) {
            reject(cell, Fault.TEXT);
        } else if (mark != null) {
            reject(cell, Fault.OTHER_MARK);
        } else if (value == other) {
            number(value);
        } else if (Double.isNaN(value) || Double.isNaN(other)) {
            adopt(Double.isNaN(other) ? DecimalMark.POINT : DecimalMark.COMMA);
            number(Double.isNaN(other) ? value : other);
        } else {
            reject(cell, Fault.AMBIGUOUS);
        }
    }

    private void adopt(DecimalMark shown) {
        mark = shown;
        markByte = (byte) (shown == DecimalMark.POINT ? '.' : ',');
    }

    @Override
    public void moment(long seconds) {
        reject(Cells.moment(seconds), Fault.TIME);
    }

    @Override
    public void period(Frequency frequency, int period) {
        reject(frequency.label(period), Fault.TIME);
    }

    final boolean hasDecimalComma() {
        return mark == DecimalMark.COMMA;
    }

    /** What a message says after it has quoted the cell. */
    final String complaint(String cell, Fault fault) {
        boolean comma = hasDecimalComma();
        return switch (fault) {
            case TEXT -> "is not a number. " + CellException.ifMissing(cell);
            case TIME -> "is a date, not a number.";
            case OTHER_MARK ->
                "is not a number with a decimal " + (comma ? "comma" : "point") + ". If the file has a decimal "
                        + (comma ? "point, add --set decimal=point." : "comma, add --set decimal=comma.");
            case AMBIGUOUS ->
                "could have a decimal mark or a thousands mark. Name the decimal mark with --set decimal=point or"
                        + " decimal=comma.";
        };
    }
}
