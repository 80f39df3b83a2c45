package tandem.tables.io;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import tandem.tables.Column;
import tandem.tables.NumberColumn;
import tandem.tables.Table;

/** The least that makes a Parquet file: one row group, and one plain page a column. */
final class ParquetFiles {
    private static final int DOUBLE = 5;
    private static final int BYTE_ARRAY = 6;

    private ParquetFiles() {}

    /** A file that says it has {@code rows} rows; those beyond the table's are one run of nulls. */
    static byte[] of(Table table, int rows) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(Workbooks.utf8("PAR1"));
        List<Struct> schema = new ArrayList<>(
                List.of(new Struct().text(4, "root").number(5, table.names().size())));
        List<Struct> chunks = new ArrayList<>();
        for (String name : table.names()) {
            Column column = table.column(name);
            schema.add(new Struct()
                    .number(1, column instanceof NumberColumn ? DOUBLE : BYTE_ARRAY)
                    .number(3, 1)
                    .text(4, name));
            chunks.add(new Struct().struct(3, new Struct().number(4, 0).number(9, out.size())));
            byte[] page = page(column, rows);
            Struct data = new Struct().number(1, rows).number(2, 0).number(3, ParquetValues.RUNS);
            out.writeBytes(new Struct()
                    .number(1, 0)
                    .number(2, page.length)
                    .number(3, page.length)
                    .struct(5, data)
                    .bytes());
            out.writeBytes(page);
        }
        Struct group = new Struct().list(1, chunks).number(3, rows);
        byte[] footer = new Struct()
                .list(2, schema)
                .number(3, rows)
                .list(4, List.of(group))
                .bytes();
        out.writeBytes(footer);
        out.writeBytes(Blocks.wrap(new byte[8])
                .putInt(footer.length)
                .put(Workbooks.utf8("PAR1"))
                .array());
        return out.toByteArray();
    }

    private static byte[] page(Column column, int rows) {
        ByteArrayOutputStream levels = new ByteArrayOutputStream();
        ByteArrayOutputStream values = new ByteArrayOutputStream();
        for (int row = 0; row < column.size(); row++) {
            levels.writeBytes(new byte[] {2, (byte) (column.isMissing(row) ? 0 : 1)});
            if (column instanceof NumberColumn numbers && !column.isMissing(row)) {
                values.writeBytes(Blocks.wrap(new byte[8])
                        .putDouble(numbers.values()[row])
                        .array());
            } else if (!column.isMissing(row)) {
                values.writeBytes(withLength(column.text(row).getBytes(StandardCharsets.UTF_8)));
            }
        }
        varint(levels, 2L * (rows - column.size()));
        levels.write(0);
        ByteArrayOutputStream page = new ByteArrayOutputStream();
        page.writeBytes(withLength(levels.toByteArray()));
        page.writeBytes(values.toByteArray());
        return page.toByteArray();
    }

    private static byte[] withLength(byte[] bytes) {
        return Blocks.wrap(new byte[4 + bytes.length])
                .putInt(bytes.length)
                .put(bytes)
                .array();
    }

    private static void varint(ByteArrayOutputStream out, long value) {
        long rest = value;
        for (; rest > 0x7f; rest >>= 7) {
            out.write((int) rest | 0x80);
        }
        out.write((int) rest);
    }

    private static final class Struct {
        private final ByteArrayOutputStream out = new ByteArrayOutputStream();
        private int last;

        Struct number(int id, long value) {
            varint(field(id, 6), 2 * value);
            return this;
        }

        Struct text(int id, String text) {
            varint(field(id, 8), text.length());
            out.writeBytes(Workbooks.utf8(text));
            return this;
        }

        Struct struct(int id, Struct inner) {
            field(id, 12).writeBytes(inner.bytes());
            return this;
        }

        Struct list(int id, List<Struct> items) {
            field(id, 9).write(0xfc);
            varint(out, items.size());
            items.forEach(item -> out.writeBytes(item.bytes()));
            return this;
        }

        private ByteArrayOutputStream field(int id, int type) {
            out.write(id - last << 4 | type);
            last = id;
            return out;
        }

        byte[] bytes() {
            out.write(0);
            return out.toByteArray();
        }
    }
}
