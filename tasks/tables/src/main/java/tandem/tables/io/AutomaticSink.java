package tandem.tables.io;

import java.util.Optional;
import tandem.tables.Column;
import tandem.tables.Frequency;

/**
 * Collects numbers until a cell proves the column to be text. If that is the first cell it collects text instead;
 * otherwise the spelling of the earlier cells is gone, and the column must be read again.
 */
final class AutomaticSink implements CellSink {
    private final boolean typed;
    private final Numbers numbers;
    private final TextSink text;
    private boolean isText;
    private boolean gaveUp;

    private final class Numbers extends NumberSink {
        private boolean failed;

        Numbers(CellRules rules, MemoryBudget budget) {
            super(rules, budget);
        }

        @Override
        void accept(double value) {
            add(value);
        }

        @Override
        void reject(String cell, Fault fault) {
            if (fault == Fault.AMBIGUOUS) {
                super.reject(cell, fault);
            }
            failed = true;
        }
    }

    AutomaticSink(CellRules rules, MemoryBudget budget, boolean typed) {
        this.typed = typed;
        this.numbers = new Numbers(rules, budget);
        this.text = new TextSink(rules, budget);
    }

    @Override
    public void missing() {
        if (isText) {
            text.missing();
        } else if (!gaveUp) {
            numbers.missing();
        }
    }

    @Override
    public void number(double value) {
        if (isText) {
            text.number(value);
        } else if (!gaveUp) {
            numbers.number(value);
        }
    }

    @Override
    public void whole(long value) {
        if (!isText && value <= 1L << 53 && value >= -(1L << 53)) {
            number(value);
        } else if (turnToText()) {
            text.whole(value);
        }
    }

    @Override
    public void text(byte[] bytes, int from, int to) {
        if (!isText && !gaveUp && !typed && !NumberText.isCode(bytes, from, to)) {
            numbers.text(bytes, from, to);
            if (!numbers.failed) {
                return;
            }
        }
        if (turnToText()) {
            text.text(bytes, from, to);
        }
    }

    @Override
    public void moment(long seconds) {
        if (turnToText()) {
            text.moment(seconds);
        }
    }

    @Override
    public void period(Frequency frequency, int period) {
        if (turnToText()) {
            text.period(frequency, period);
        }
    }

    private boolean turnToText() {
        isText = numbers.size() == 0;
        gaveUp = !isText;
        return isText;
    }

    /** After a scan: the sink for a second one, if it is needed. */
    Optional<CellSink> secondPass() {
        return gaveUp ? Optional.of(text) : Optional.empty();
    }

    Column column() {
        if (isText || gaveUp) {
            return typed ? text.asStored() : text.tidied();
        }
        return numbers.numbers();
    }
}
