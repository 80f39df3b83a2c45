package tandem.tables.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.util.ByteArrayReadableSeekableByteChannel;
import org.junit.jupiter.api.Test;
import tandem.tables.Column;
import tandem.tables.NumberColumn;
import tandem.tables.Table;
import tandem.tables.TextColumn;

class RoundTripTest {
    private static final List<String> PIECES =
            List.of("a", "Z", "é", "日本", " ", ",", ";", "\t", "\"", "\n", "<b>", "7");

    @Property(seed = "1", tries = 100)
    void arrow(@ForAll long seed) {
        Table table = randomTable(seed).withAttribute("frequency", "annual");
        byte[] bytes = Sample.written(table, ArrowTables::write);
        assertThat(ArrowTables.read(Sample.source(bytes))).isEqualTo(table);
        assertThat(Sample.open(bytes).readAll()).isEqualTo(table);
    }

    @Property(seed = "2", tries = 100)
    void stata(@ForAll long seed) {
        Table table = randomTable(seed);
        assertThat(Sample.open(Sample.written(table, StataWriter::write)).readAll())
                .isEqualTo(table);
    }

    @Property(seed = "3", tries = 300)
    void csv(@ForAll long seed) {
        Table table = randomTable(seed);
        assertThat(Sample.open(Sample.written(table, CsvWriter::write)).readAll())
                .isEqualTo(table);
    }

    @Property(seed = "4", tries = 60)
    void xlsx(@ForAll long seed) {
        Table table = randomTable(seed);
        assertThat(Sample.open(Workbooks.of(Workbooks.parts(table))).readAll()).isEqualTo(table);
    }

    @Property(seed = "5", tries = 100)
    void parquet(@ForAll long seed) {
        Table table = randomTable(seed);
        assertThat(Sample.open(ParquetFiles.of(table, table.rowCount())).readAll())
                .isEqualTo(table);
    }

    @Property(seed = "6", tries = 30)
    void theQuickNumberParserAgreesWithThePlainOneAndWithJava(@ForAll long seed) {
        Random random = new Random(seed);
        for (int i = 0; i < 200; i++) {
            double value = random.nextGaussian() * StrictMath.pow(10, random.nextInt(-8, 18));
            String text = String.format(Locale.ROOT, "%." + random.nextInt(20) + (i % 2 == 0 ? "f" : "e"), value);
            byte[] bytes = (text.replace('.', ',') + "7".repeat(i % 13)).getBytes(StandardCharsets.US_ASCII);
            assertThat(NumberText.parsePlain(bytes, 0, text.length(), (byte) ','))
                    .isEqualTo(NumberText.parse(text, DecimalMark.POINT))
                    .isEqualTo(Double.parseDouble(text));
        }
    }

    @Test
    void recordsThatStraddleTheReadersBufferSurvive() {
        Random random = new Random(7);
        Table table = Table.empty()
                .with("number", random.doubles(20_000).toArray())
                .with(
                        "text",
                        IntStream.range(0, 20_000).mapToObj(_ -> text(random)).toList());
        assertThat(Sample.open(Sample.written(table, CsvWriter::write)).readAll())
                .isEqualTo(table);
    }

    @Test
    void equalTablesGiveEqualBytes() {
        Table one = Table.empty().with("x", new double[] {Double.NaN, 1, 2}).with("t", List.of("b", "", "a"));
        Table other = Table.empty()
                .with("x", new double[] {Double.longBitsToDouble(0xfff8_0000_0000_0123L), 1, 2})
                .with("t", TextColumn.coded(new int[] {3, 1, 0}, List.of("a", "", "never used", "b")));
        assertThat(Sample.written(other, ArrowTables::write)).isEqualTo(Sample.written(one, ArrowTables::write));
        assertThat(Sample.written(other, StataWriter::write)).isEqualTo(Sample.written(one, StataWriter::write));
    }

    @Test
    void tablesWithNoRowOrNoColumn() {
        for (Table table :
                List.of(Sample.table().select(new int[0]), Table.empty().withAttribute("a", ""))) {
            assertThat(ArrowTables.read(Sample.source(Sample.written(table, ArrowTables::write))))
                    .isEqualTo(table);
            assertThat(Sample.open(Sample.written(table, StataWriter::write))
                            .readAll()
                            .names())
                    .isEqualTo(table.names());
        }
    }

    @Test
    void arrowsOwnReaderReadsWhatWeWrite() throws IOException {
        Table table = Sample.table().withAttribute("frequency", "quarterly");
        byte[] bytes = Sample.written(table, ArrowTables::write);
        try (BufferAllocator memory = new RootAllocator();
                ArrowFileReader reader = new ArrowFileReader(new ByteArrayReadableSeekableByteChannel(bytes), memory)) {
            assertThat(reader.loadNextBatch()).isTrue();
            assertThat(reader.getVectorSchemaRoot().getSchema().getCustomMetadata())
                    .isEqualTo(table.attributes());
            for (String name : table.names()) {
                FieldVector vector = reader.getVectorSchemaRoot().getVector(name);
                DictionaryEncoding encoding = vector.getField().getDictionary();
                List<String> cells = new ArrayList<>();
                for (int row = 0; row < vector.getValueCount(); row++) {
                    cells.add(
                            switch (vector.getObject(row)) {
                                case null -> "";
                                case Integer code ->
                                    reader.lookup(encoding.getId())
                                            .getVector()
                                            .getObject(code)
                                            .toString();
                                case Object number -> NumberColumn.format((Double) number);
                            });
                }
                assertThat(cells).isEqualTo(table.texts(name));
            }
        }
    }

    @Test
    void stataGetsLegalNamesDatesAndLongText() {
        Table table = Table.empty()
                .with("a b", List.of("2001Q3", ""))
                .with("a_b", List.of("x".repeat(3000), ""))
                .with("1st", List.of("", "1959M12"))
                .with("if", new double[] {Double.NEGATIVE_INFINITY, 2_147_483_647});
        TableReader reader = Sample.open(Sample.written(table, StataWriter::write));
        assertThat(reader.names()).containsExactly("a_b_2", "a_b", "_1st", "_if");
        assertThat(reader.inspect().columns())
                .extracting(Inspection.Summary::label)
                .containsExactly("a b", "", "1st", "if");
        Table back = reader.readAll();
        assertThat(back.column("a_b_2")).isEqualTo(table.column("a b"));
        assertThat(back.column("a_b")).isEqualTo(table.column("a_b"));
        assertThat(back.column("_1st")).isEqualTo(table.column("1st"));
        assertThat(back.numbers("_if")).containsExactly(Double.NaN, 2_147_483_647);
    }

    @Test
    void stataFormat119TakesMoreThan32767Columns() {
        Map<String, Column> columns = new LinkedHashMap<>();
        IntStream.range(0, 32_768).forEach(j -> columns.put("x" + j, new NumberColumn(new double[] {j})));
        TableReader reader = Sample.open(Sample.written(Table.of(columns), StataWriter::write));
        assertThat(reader.read(List.of(ColumnRequest.number("x32767"))).numbers("x32767"))
                .containsExactly(32_767);
    }

    @Test
    void aSpreadsheetRunsNoCellOfOurCsv() {
        Table table = Table.withHeader("=1+1", "n")
                .row("@SUM(A1)", -1)
                .row(" +cmd|x", 0.1)
                .row("-5", 1e-300)
                .row("a;=1", Double.NaN)
                .build();
        assertThat(new String(Sample.written(table, CsvWriter::write), StandardCharsets.UTF_8))
                .isEqualTo("'=1+1,n\n'@SUM(A1),-1\n' +cmd|x,0.1\n-5,1.0e-300\n\"a;=1\",\n");
    }

    /** No row or column is all missing, for text files cannot tell those from nothing. */
    static Table randomTable(long seed) {
        Random random = new Random(seed);
        int rows = random.nextInt(1, 40);
        Table table = Table.empty().with("row", IntStream.range(0, rows).toArray());
        for (int j = random.nextInt(5); j > 0; j--) {
            int kind = random.nextInt(3);
            List<Boolean> missing = IntStream.range(0, rows)
                    .mapToObj(row -> row > 0 && random.nextInt(4) == 0)
                    .toList();
            table = kind == 0
                    ? table.with(
                            "c" + j,
                            missing.stream()
                                    .map(none -> none ? "" : text(random))
                                    .toList())
                    : table.with(
                            "c" + j,
                            missing.stream()
                                    .mapToDouble(none -> none
                                            ? Double.NaN
                                            : kind == 1
                                                    ? random.nextInt()
                                                    : Math.scalb(random.nextGaussian(), random.nextInt(-900, 900)))
                                    .toArray());
        }
        return table;
    }

    private static String text(Random random) {
        StringBuilder text = new StringBuilder("x");
        random.ints(random.nextInt(6), 0, PIECES.size()).forEach(i -> text.append(PIECES.get(i)));
        return text.append('x').toString();
    }
}
