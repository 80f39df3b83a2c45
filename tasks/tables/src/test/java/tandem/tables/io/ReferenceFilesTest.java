package tandem.tables.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import tandem.tables.Frequency;
import tandem.tables.NumberColumn;
import tandem.tables.Source;
import tandem.tables.Table;
import tandem.tables.Times;

@EnabledIfEnvironmentVariable(
        named = "TANDEM_REFERENCE_DATA",
        matches = ".+",
        disabledReason = "TANDEM_REFERENCE_DATA does not name the folder of reference data")
class ReferenceFilesTest {
    @ParameterizedTest
    @CsvFileSource(resources = "/reference-digests.csv")
    void everyCellIsAsPandasReadsIt(String file, int rows, int columns, String expected)
            throws NoSuchAlgorithmException {
        Table table = open(file).readAll();
        assertThat(table.rowCount()).isEqualTo(rows);
        assertThat(table.names()).hasSize(columns);
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        ByteBuffer bits = ByteBuffer.allocate(8 * rows);
        for (String name : table.names()) {
            digest.update((name + '\0').getBytes(StandardCharsets.UTF_8));
            if (table.column(name) instanceof NumberColumn numbers) {
                bits.clear();
                for (double value : numbers.values()) {
                    bits.putLong(Double.doubleToLongBits(value));
                }
                digest.update(bits.array());
            } else {
                table.texts(name).forEach(cell -> digest.update((cell + '\0').getBytes(StandardCharsets.UTF_8)));
            }
        }
        assertThat(HexFormat.of().formatHex(digest.digest())).startsWith(expected);
    }

    @Test
    void fredFilesGiveTheirFrequencyAndCodes() {
        TableReader quarterly = open("fred/fredqd_to2015.csv");
        Times times = Times.of(quarterly.read(List.of(ColumnRequest.time("sasdate"))), "sasdate");
        assertThat(times.frequency()).isEqualTo(Frequency.QUARTERLY);
        assertThat(times.label(0)).isEqualTo("1959Q1");
        assertThat(quarterly.transformCodes()).hasSize(257).containsEntry("GDPC96", 5);
        assertThat(open("fred/fredmd_to2025M08.csv").inspect().time())
                .isEqualTo("sasdate, monthly, 1959M01 to 2025M08");
    }

    @Test
    void inspectionFindsBothOfThePsidsTopCodesAndItsUnknownAges() {
        List<String> warnings = open("psid/psid_heads_1967_1996.csv").inspect().columns().stream()
                .flatMap(column -> column.warnings().stream().map(text -> column.name() + " " + text.split(" ")[0]))
                .toList();
        assertThat(warnings).containsExactly("age 999", "earnings 99999", "earnings 999999");
    }

    private static TableReader open(String file) {
        return TableReader.of(Source.of(Path.of(System.getenv("TANDEM_REFERENCE_DATA"), file)));
    }
}
