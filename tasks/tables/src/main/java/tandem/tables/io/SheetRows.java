package tandem.tables.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import tandem.tables.NumberColumn;

/** The rows of one sheet of an xlsx workbook, read as a stream. */
final class SheetRows implements Rows {
    private static final int MOST_COLUMNS = 16_384;
    private static final byte[] NO_TEXT = new byte[0];
    private static final byte[] UNCALCULATED = "#FORMULA-WITH-NO-SAVED-VALUE".getBytes(StandardCharsets.US_ASCII);

    private enum Kind {
        EMPTY,
        NUMBER,
        DATE,
        TEXT
    }

    private final XmlPart xml;
    private final List<byte[]> strings;
    private final BitSet dateStyles;
    private final boolean from1904;
    private final Kind[] kinds = new Kind[MOST_COLUMNS];
    private final double[] numbers = new double[MOST_COLUMNS];
    private final byte[][] texts = new byte[MOST_COLUMNS][];
    private int count;
    private long line;

    SheetRows(XmlPart xml, List<byte[]> strings, BitSet dateStyles, boolean from1904) {
        this.xml = xml;
        this.strings = strings;
        this.dateStyles = dateStyles;
        this.from1904 = from1904;
        Arrays.fill(kinds, Kind.EMPTY);
    }

    @Override
    public boolean next() {
        Arrays.fill(kinds, 0, count, Kind.EMPTY);
        Arrays.fill(texts, 0, count, NO_TEXT);
        count = 0;
        if (!xml.find("row")) {
            return false;
        }
        line = xml.attribute("r").isEmpty() ? line + 1 : Long.parseLong(xml.attribute("r"));
        int cell = -1;
        long length = 0;
        while (xml.nextIn("row")) {
            if (xml.is("c")) {
                cell = column(xml.attribute("r"), cell + 1);
                readCell(cell);
                count = kinds[cell] == Kind.EMPTY ? count : Math.max(count, cell + 1);
                length += kinds[cell] == Kind.TEXT ? texts[cell].length : 0;
                if (length > Limits.LINE_BYTES) {
                    throw new FileException("row " + line, "the row is longer than 16 MB, the limit.");
                }
            }
        }
        return true;
    }

    private static int column(String reference, int otherwise) {
        int number = 0;
        for (int i = 0; i < reference.length() && reference.charAt(i) >= 'A' && number <= MOST_COLUMNS; i++) {
            number = 26 * number + reference.charAt(i) - 'A' + 1;
        }
        int column = number == 0 ? otherwise : number - 1;
        if (column >= MOST_COLUMNS) {
            throw FileException.damaged("a cell lies beyond a sheet's last column");
        }
        return column;
    }

    private void readCell(int cell) {
        String type = xml.attribute("t");
        String style = xml.attribute("s");
        String value = "";
        boolean formula = false;
        while (xml.nextIn("c")) {
            formula |= xml.is("f");
            value = xml.is("v") ? xml.text() : xml.is("is") ? xml.richText() : value;
        }
        if (value.isEmpty()) {
            setText(cell, formula && !type.equals("str") ? UNCALCULATED : NO_TEXT);
        } else if (type.equals("s")) {
            setText(cell, strings.get(Integer.parseInt(value.strip())));
        } else if (type.isEmpty() || type.equals("n") || type.equals("b")) {
            numbers[cell] =
                    NumberText.parsePlain(value.getBytes(StandardCharsets.ISO_8859_1), 0, value.length(), (byte) '.');
            kinds[cell] = !style.isEmpty() && dateStyles.get(Integer.parseInt(style)) ? Kind.DATE : Kind.NUMBER;
            if (Double.isNaN(numbers[cell])) {
                setText(cell, value.getBytes(StandardCharsets.UTF_8));
            }
        } else {
            setText(cell, value.getBytes(StandardCharsets.UTF_8));
        }
    }

    private void setText(int cell, byte[] text) {
        boolean blank = true;
        for (int i = 0; blank && i < text.length; i++) {
            blank = text[i] == ' ';
        }
        kinds[cell] = blank ? Kind.EMPTY : Kind.TEXT;
        texts[cell] = text;
    }

    /** Day 1 is 1 January 1900, and day 60 a 29 February that never was; old Macs count from 1904. */
    private long seconds(double serial) {
        double days = from1904 ? serial - 24_107 : serial - (serial >= 1 && serial < 60 ? 25_568 : 25_569);
        return Math.round(days * Cells.SECONDS_A_DAY);
    }

    @Override
    public long line() {
        return line;
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public boolean isBlank() {
        return count == 0;
    }

    @Override
    public boolean isEmpty(int cell) {
        return cell >= count || kinds[cell] == Kind.EMPTY;
    }

    @Override
    public boolean startsLikeNumber(int cell) {
        return kinds[cell] == Kind.NUMBER || kinds[cell] == Kind.DATE;
    }

    @Override
    public String text(int cell) {
        return switch (kinds[cell]) {
            case EMPTY -> "";
            case NUMBER -> NumberColumn.format(numbers[cell]);
            case DATE -> Cells.moment(seconds(numbers[cell]));
            case TEXT -> new String(texts[cell], StandardCharsets.UTF_8);
        };
    }

    @Override
    public boolean isText(int cell) {
        return kinds[cell] == Kind.TEXT;
    }

    @Override
    public void send(int cell, CellSink sink) {
        switch (kinds[cell]) {
            case EMPTY -> sink.missing();
            case NUMBER -> sink.number(numbers[cell]);
            case DATE -> sink.moment(seconds(numbers[cell]));
            case TEXT -> sink.text(texts[cell], 0, texts[cell].length);
        }
    }

    @Override
    public void close() throws IOException {
        xml.close();
    }
}
