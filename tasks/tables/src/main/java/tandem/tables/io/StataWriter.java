package tandem.tables.io;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import tandem.numerics.BadInputException;
import tandem.tables.Table;

/**
 * Writes a .dta file that Stata 14 and later open: format 118, or 119 beyond 32,767 columns. It has no time stamp, so
 * equal tables give equal bytes.
 *
 * <p>Text such as 2001Q3 or 2001M07 becomes a %tq or %tm date. A name that Stata does not allow is changed and kept as
 * the variable's label. An infinite number becomes missing, for Stata has none.
 */
public final class StataWriter {
    private static final int MOST_IN_118 = 32_767;

    private final int rows;
    private final List<StataVariable> variables;
    private final boolean wide;

    private StataWriter(Table table) {
        if (table.names().size() > Limits.COLUMNS) {
            throw new BadInputException("A Stata file holds at most " + Limits.count(Limits.COLUMNS) + " columns.");
        }
        rows = table.rowCount();
        variables = StataVariable.allOf(table);
        wide = variables.size() > MOST_IN_118;
    }

    /** The stream is flushed and left open. */
    public static void write(Table table, OutputStream out) {
        try {
            OutputStream buffered = new BufferedOutputStream(out, 1 << 16);
            new StataWriter(table).writeTo(buffered);
            buffered.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void writeTo(OutputStream out) throws IOException {
        ByteArrayOutputStream header = new ByteArrayOutputStream();
        int indexWidth = wide ? 4 : 2;
        header.write(
                utf8("<stata_dta><header><release>" + (wide ? 119 : 118) + "</release><byteorder>LSF</byteorder>"));
        header.write(tagged("K", integer(variables.size(), indexWidth)));
        header.write(tagged("N", integer(rows, 8)));
        header.write(tagged("label", new byte[2]));
        header.write(tagged("timestamp", new byte[1]));
        header.write(utf8("</header>"));
        List<byte[]> sections = List.of(
                section("variable_types", 2, variable -> integer(variable.type(), 2)),
                section("varnames", 129, variable -> utf8(variable.name())),
                tagged("sortlist", new byte[(variables.size() + 1) * indexWidth]),
                section("formats", 57, variable -> utf8(variable.format())),
                section("value_label_names", 129, _ -> new byte[0]),
                section("variable_labels", 321, variable -> utf8(variable.label())),
                tagged("characteristics", new byte[0]));
        ByteBuffer row = littleEndian(
                variables.stream().mapToInt(v -> StataHeader.width(v.type())).sum());
        byte[] longTexts = longTexts();
        byte[] valueLabels = tagged("value_labels", new byte[0]);
        byte[] closing = utf8("</stata_dta>");
        List<Long> lengths = new ArrayList<>(List.of(0L, (long) header.size(), 14L * 8 + "<map></map>".length()));
        sections.forEach(section -> lengths.add((long) section.length));
        lengths.add((long) row.capacity() * rows + "<data></data>".length());
        List.of(longTexts, valueLabels, closing).forEach(section -> lengths.add((long) section.length));
        ByteBuffer map = littleEndian(14 * 8);
        long offset = 0;
        for (long length : lengths) {
            offset += length;
            map.putLong(offset);
        }
        header.writeTo(out);
        out.write(tagged("map", map.array()));
        for (byte[] section : sections) {
            out.write(section);
        }
        writeData(row, out);
        out.write(longTexts);
        out.write(valueLabels);
        out.write(closing);
    }

    private void writeData(ByteBuffer bytes, OutputStream out) throws IOException {
        out.write(utf8("<data>"));
        for (int row = 0; row < rows; row++) {
            bytes.clear();
            for (int j = 0; j < variables.size(); j++) {
                StataVariable variable = variables.get(j);
                if (variable.type() != StataHeader.LONG_TEXT) {
                    variable.put(row, bytes);
                } else {
                    bytes.putLong(variable.column().isMissing(row) ? 0 : (row + 1L) << (wide ? 24 : 16) | j + 1);
                }
            }
            out.write(bytes.array());
        }
        out.write(utf8("</data>"));
    }

    private byte[] longTexts() throws IOException {
        ByteArrayOutputStream texts = new ByteArrayOutputStream();
        for (int row = 0; row < rows; row++) {
            for (int j = 0; j < variables.size(); j++) {
                StataVariable variable = variables.get(j);
                if (variable.type() == StataHeader.LONG_TEXT
                        && !variable.column().isMissing(row)) {
                    byte[] text = (variable.column().text(row) + '\0').getBytes(StandardCharsets.UTF_8);
                    // 130 marks text that ends in a zero byte.
                    texts.write(littleEndian(20)
                            .put(utf8("GSO"))
                            .putInt(j + 1)
                            .putLong(row + 1L)
                            .put((byte) 130)
                            .putInt(text.length)
                            .array());
                    texts.write(text);
                }
            }
        }
        return tagged("strls", texts.toByteArray());
    }

    private byte[] section(String tag, int width, Function<StataVariable, byte[]> field) {
        ByteBuffer fields = ByteBuffer.allocate(width * variables.size());
        for (int j = 0; j < variables.size(); j++) {
            fields.put(j * width, field.apply(variables.get(j)));
        }
        return tagged(tag, fields.array());
    }

    private static byte[] tagged(String tag, byte[] body) {
        return ByteBuffer.allocate(2 * tag.length() + 5 + body.length)
                .put(utf8("<" + tag + ">"))
                .put(body)
                .put(utf8("</" + tag + ">"))
                .array();
    }

    private static byte[] integer(long value, int width) {
        return Arrays.copyOf(littleEndian(8).putLong(value).array(), width);
    }

    private static ByteBuffer littleEndian(int length) {
        return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
