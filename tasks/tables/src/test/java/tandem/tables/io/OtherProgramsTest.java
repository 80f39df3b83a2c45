package tandem.tables.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.tables.Frequency;
import tandem.tables.Table;

/**
 * One table as written by pandas 1.5.3, openpyxl 3.0.9, haven 2.5.1, foreign 0.8.84, DuckDB 1.5.6, nodejs-polars 0.21.2,
 * parquet-wasm 0.8.0 (arrow-rs) and Arrow JS 21.2.0.
 */
class OtherProgramsTest {
    static final List<String> STATA = List.of(
            "foreign-110.dta",
            "haven-113.dta",
            "haven-115.dta",
            "haven-118.dta",
            "pandas-114-little.dta",
            "pandas-114-big.dta",
            "pandas-117-little.dta",
            "pandas-117-big.dta",
            "pandas-118-little.dta",
            "pandas-118-big.dta",
            "pandas-119-little.dta",
            "pandas-119-big.dta");
    static final List<String> COLUMNAR = List.of(
            "duckdb-snappy.parquet",
            "duckdb-gzip-v2.parquet",
            "polars-zstd.parquet",
            "arrowrs-periods-groups.parquet",
            "arrowrs-zoned-lz4-v2.parquet",
            "polars-lz4.feather",
            "polars-zstd.feather",
            "polars.arrows",
            "arrowjs-periods.arrow",
            "arrowjs-zoned.arrow");

    private static final ReadOptions QUARTERLY = ReadOptions.withDefaults().withTimeFrequency(Frequency.QUARTERLY);

    @ParameterizedTest
    @FieldSource({"STATA", "COLUMNAR"})
    void binaryFilesGiveTheTableExactlyWhetherPackedOrNot(String name) {
        byte[] bytes = Sample.resource(name);
        for (byte[] file : List.of(bytes, Sample.gzip(bytes), Sample.zip(List.of("folder/" + name), bytes))) {
            assertThat(TableReader.of(Sample.source(file), QUARTERLY).read(Sample.REQUESTS))
                    .isEqualTo(Sample.table());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"r-table.txt", "r-csv2.csv", "openpyxl.xlsx", "openpyxl-1904.xlsx"})
    void filesWithRoundedDecimalsGiveTheTableToFifteenDigits(String name) {
        byte[] packed = Sample.gzip(Sample.resource(name));
        Table table = TableReader.of(
                        Sample.source(packed), ReadOptions.withDefaults().withSheet("data"))
                .read(Sample.REQUESTS);
        double[] exact = Sample.table().numbers("wage");
        assertThat(table.numbers("wage")).containsExactly(exact, within(1e-11));
        assertThat(table.with("wage", exact)).isEqualTo(Sample.table());
    }

    @ParameterizedTest
    @FieldSource("COLUMNAR")
    void longIntegersDecimalsAndNestedColumns(String name) {
        TableReader reader = Sample.open(Sample.resource(name));
        Table table = reader.readAll();
        assertThat(table.texts("big")).isEqualTo(Sample.texts(i -> Long.toString(9_007_199_254_740_993L + i)));
        assertThat(table.numbers("money")).isEqualTo(Sample.numbers(i -> (i - 75) / 4.0));
        assertThat(table.numbers("unsigned")).isEqualTo(Sample.numbers(i -> 4_294_967_295.0 - i));
        assertThat(table.texts("long")).isEqualTo(Sample.texts(i -> "a text of some length " + i));
        assertThat(table.has("list")).isFalse();
        assertThat(reader.notes()).anyMatch(note -> note.startsWith("Column list was left out"));
        assertThatThrownBy(() -> reader.read(List.of(ColumnRequest.number("struct"))))
                .hasMessageStartingWith("data, column struct: it holds lists");
    }

    @ParameterizedTest
    @FieldSource("STATA")
    void valueLabelsInEveryEncodingAndEmptySets(String name) {
        TableReader reader = Sample.open(Sample.resource(name));
        assertThat(reader.valueLabels("FLAG"))
                .isEqualTo(name.startsWith("foreign") ? Map.of() : Map.of(0, "não", 1, "sim"));
        assertThat(reader.valueLabels("change")).isEmpty();
    }

    /** Arrow C++, behind R and pandas, links its LZ4 blocks. The frame is from lz4 1.9.4 with -B4 -BD. */
    @Test
    void anLz4FrameWhoseBlocksReferToEarlierOnes() throws IOException {
        String text = IntStream.range(0, 60_000).mapToObj(i -> "" + i % 251).collect(Collectors.joining());
        try (Blocks blocks = new Blocks(new Content.Plain(Sample.source(Sample.resource("linked-blocks.lz4"))))) {
            assertThat(blocks.unpack(Blocks.Codec.LZ4_FRAME, blocks.read(0, blocks.size()), text.length())
                            .array())
                    .isEqualTo(Workbooks.utf8(text));
        }
    }

    @Test
    void stataDatesKeepTheirUnitAndAreNeverNumbers() {
        Map.of("114", "1990-04-01", "117", "1990M04", "118", "1990Q2", "119", "1990-04-01")
                .forEach((format, second) -> {
                    TableReader reader = Sample.open(Sample.resource("pandas-" + format + "-little.dta"));
                    assertThat(reader.readAll().texts("date").get(1)).isEqualTo(second);
                    assertThatThrownBy(() -> reader.read(List.of(ColumnRequest.number("date"))))
                            .hasMessageStartingWith("data, observation 1, column date:")
                            .hasMessageEndingWith("is a date, not a number.");
                });
    }

    @Test
    void anOldStataFileTakesTheEncodingOption() {
        ReadOptions cyrillic = ReadOptions.withDefaults().withEncoding(Charset.forName("windows-1251"));
        TableReader reader = TableReader.of(Sample.source(Sample.resource("pandas-114-big.dta")), cyrillic);
        assertThat(reader.readAll().texts("city").getFirst()).isEqualTo("Zьrich");
    }

    @Test
    void aSheetIsChosenOnlyIfNoOtherHoldsNumbers() {
        TableReader reader = Sample.open(Sample.resource("openpyxl.xlsx"));
        assertThat(reader.names()).isEqualTo(Sample.table().names());
        assertThat(reader.place(0)).isEqualTo("data, row 4");
        assertThatThrownBy(() -> Sample.open(Sample.resource("openpyxl-1904.xlsx")))
                .hasMessage(
                        "data has several sheets. Name one with --set sheet=NAME. Choose from About, Data, Prices.");
    }

    @Test
    void aFormulaThatWasNeverCalculatedIsNotTakenForMissing() {
        TableReader reader = TableReader.of(
                Sample.source(Sample.resource("openpyxl-1904.xlsx")),
                ReadOptions.withDefaults().withSheet("3"));
        assertThatThrownBy(() -> reader.read(List.of(ColumnRequest.number("price"))))
                .hasMessageStartingWith("data, row 4, column price: \"#FORMULA-WITH-NO-SAVED-VALUE\"");
    }

    @Test
    void aZipMemberIsChosenOnlyIfNoOtherCanBeData() {
        byte[] data = Sample.resource("haven-118.dta");
        byte[] other = Workbooks.utf8("a,b\n1,2\n");
        byte[] one = Sample.zip(List.of("README.txt", "__MACOSX/._p.dta", "p.dta"), other, other, data);
        assertThat(Sample.open(one).names()).contains("wage");
        byte[] two = Sample.zip(List.of("in/p.dta", "in/q.csv"), data, other);
        assertThatThrownBy(() -> Sample.open(two)).hasMessageContaining("--set zip_member=NAME. Choose from in/p.dta");
        assertThat(TableReader.of(Sample.source(two), ReadOptions.withDefaults().withZipMember("Q.csv"))
                        .names())
                .containsExactly("a", "b");
    }
}
