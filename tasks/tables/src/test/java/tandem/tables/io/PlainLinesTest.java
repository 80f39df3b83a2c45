package tandem.tables.io;

import static org.assertj.core.api.Assertions.assertThat;
import static tandem.tables.io.ColumnRequest.automatic;
import static tandem.tables.io.ColumnRequest.identifier;
import static tandem.tables.io.ColumnRequest.number;
import static tandem.tables.io.ColumnRequest.time;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.numerics.BadInputException;
import tandem.numerics.Parallel;
import tandem.tables.Table;

/** Holds the parallel reading of plain lines to the reading line by line, which a column of unknown type forces. */
class PlainLinesTest {
    private static final List<ColumnRequest> PANEL = List.of(identifier("id"), time("year"), number("pay"));
    private static final List<String> PAY =
            List.of("", "NA", ".", "-0", "-9", "007", "12345678", "123456789", "-0.25", "1e-3", "0.12345678901234567");
    private static final List<String> REMARKS = List.of("", "a", "two words", "blåbær", "12");

    @AfterEach
    void restoreThreads() {
        Parallel.setThreads(Runtime.getRuntime().availableProcessors());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                " 5 ,1990, 3 ,x",
                "5 ,1990,3,x",
                "\"5\",1990,\"1,234.5\",\"a\n6,1991,2,b\"",
                "5,1990,3,x\r6,1990,4,y",
                "5,,3,",
                "5,,,",
                ",1990,3,x",
                ",,,",
                "Total,,12,",
                "# a note",
                "5.0,1990.0,$3,x",
                "5,1990,n/a,x",
                "5,1990,1e999,x",
                "5,soon,3,x",
                "5,1990,3",
                "5,1990,3,x,y",
                "5,1990,3,\"x"
            })
    void anOddLineHasTheSameEffectWhereverItIs(String odd) {
        Random random = new Random(odd.hashCode());
        List<String> lines = lines(6000, random);
        lines.add(random.nextInt(1100, 6000), odd);
        lines.add("5,1990,3,x");
        requireSame(String.join(random.nextBoolean() ? "\n" : "\r\n", lines).getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void aFileOfSeveralWindowsIsReadAlike() {
        List<String> lines = lines(120_000, new Random(1));
        String text = String.join("\n", lines) + "\n";
        assertThat(text.length()).isGreaterThan(2 * PlainLines.WINDOW);
        assertThat(requireSame(text.getBytes(StandardCharsets.UTF_8)).getFirst())
                .isInstanceOfSatisfying(
                        Table.class, table -> assertThat(table.rowCount()).isEqualTo(120_000));
        requireSame(Sample.gzip(
                text.replace(',', ';').replace('.', ',').replace(";,;", ";;").getBytes(StandardCharsets.UTF_8)));
        lines.add(70_000, "# a note");
        requireSame((String.join("\r\n", lines) + "\r\n\r\n").getBytes(StandardCharsets.UTF_8));
        lines.add(110_000, "5,1990,n/a,x");
        assertThat(requireSame(String.join("\n", lines).getBytes(StandardCharsets.UTF_8))
                        .getFirst())
                .asString()
                .contains("line 110001, column pay");
    }

    @ParameterizedTest
    @CsvSource({"5,5", "05,05", "0,0", "5.0,5", "-9,''", "NA,''", "x5,x5", "9007199254740993,9007199254740993"})
    void oneIdAmongPlainNumeralsKeepsItsMeaning(String cell, String id) {
        List<String> lines = lines(2000, new Random(2));
        lines.add(cell + ",1990,3,x");
        Table table = (Table) requireSame(String.join("\n", lines).getBytes(StandardCharsets.UTF_8))
                .getFirst();
        assertThat(table.texts("id")).startsWith("0").contains("997").endsWith(id);
    }

    @Test
    void aNumeralThatMeansMissingIsNoId() {
        byte[] bytes = "id,pay\n1,5\n99,6\n".getBytes(StandardCharsets.UTF_8);
        TableReader reader =
                TableReader.of(Sample.source(bytes), ReadOptions.withDefaults().withMissing(List.of("id:99")));
        assertThat(reader.read(List.of(identifier("id"))).texts("id")).containsExactly("1", "");
    }

    private static List<String> lines(int rows, Random random) {
        List<String> lines = new ArrayList<>(List.of("id,year,pay,remark"));
        for (int row = 0; row < rows; row++) {
            String pay = random.nextBoolean() ? PAY.get(random.nextInt(PAY.size())) : "" + random.nextInt(1_000_000);
            lines.add(row / 7 * 997 + "," + (1990 + row % 7) + "," + pay + ","
                    + REMARKS.get(random.nextInt(REMARKS.size())));
        }
        return lines;
    }

    private static List<Object> requireSame(byte[] bytes) {
        List<ColumnRequest> slow = new ArrayList<>(PANEL);
        slow.add(automatic("remark"));
        List<Object> expected = outcome(bytes, slow);
        for (int threads : new int[] {1, 3}) {
            Parallel.setThreads(threads);
            assertThat(outcome(bytes, PANEL)).isEqualTo(expected);
        }
        return expected;
    }

    /** The table and the notes, or the error. */
    private static List<Object> outcome(byte[] bytes, List<ColumnRequest> requests) {
        try {
            TableReader reader = TableReader.of(
                    Sample.source(bytes), ReadOptions.withDefaults().withMissing(List.of("-9", "pay:7")));
            return List.of(reader.read(requests).only(List.of("id", "year", "pay")), reader.notes());
        } catch (BadInputException e) {
            return List.of(String.valueOf(e.getMessage()));
        }
    }
}
