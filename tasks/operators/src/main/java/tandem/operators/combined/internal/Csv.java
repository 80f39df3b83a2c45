package tandem.operators.combined.internal;

import java.io.ByteArrayOutputStream;
import tandem.tables.Table;
import tandem.tables.io.CsvWriter;

/** For a result that is worth keeping but too long or wide for the report. */
public final class Csv {
    private Csv() {}

    public static byte[] bytes(Table table) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        CsvWriter.write(table, out);
        return out.toByteArray();
    }
}
