package tandem.operators.macro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static tandem.operators.macro.MacroRuns.SHIPPED;
import static tandem.operators.macro.MacroRuns.clean;
import static tandem.operators.macro.MacroRuns.fred;
import static tandem.operators.macro.MacroRuns.run;
import static tandem.operators.macro.MacroRuns.warnings;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.numerics.BadInputException;
import tandem.operators.MemoryInputs;
import tandem.operators.Results;
import tandem.tables.Table;
import tandem.tables.io.ArrowTables;

class CleanMacroTest {
    private static final String EITHER_NAME =
            "gdp=GDPC1|GDPC96,consumption=PCECC96,investment=GPDIC1|GPDIC96," + "unemployment=UNRATE,hours=HOANBS";

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "macro", ".csv"), text);
    }

    private static Table macro(Results results) {
        return results.tables().get("macro");
    }

    private static byte[] bytes(Table table) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ArrowTables.write(table, out);
        return out.toByteArray();
    }

    @Test
    void theShippedFileGivesQuantitiesInLogsPerHead() {
        Results results = clean(SHIPPED, Map.of("detrend", "none"));
        Table table = macro(results);
        assertThat(table.names()).containsExactly("time", "gdp", "consumption", "investment", "unemployment");
        assertThat(table.integers("time")).startsWith(4 * 1959).endsWith(4 * 2009 + 2);
        assertThat(table.numbers("gdp")[0]).isCloseTo(StrictMath.log(2710.349 / 177.146), within(1e-12));
        assertThat(table.numbers("unemployment")[0]).isEqualTo(5.8);
        assertThat(warnings(results)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"cosine", "hp", "hamilton", "linear", "none"})
    void valuesOutsideTheWindowChangeNoByte(String method) throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(SHIPPED));
        lines.set(1, lines.get(1).replace("2710.349", "-1"));
        lines.subList(190, lines.size()).clear();
        Map<String, String> options = Map.of("start", "1960", "end", "2004Q2", "detrend", method);
        assertThat(bytes(macro(clean(file(String.join("\n", lines)), options))))
                .isEqualTo(bytes(macro(clean(SHIPPED, options))));
    }

    @Test
    void monthsAreAveragedOnlyOverWholeQuartersWhateverTheRowOrder() throws IOException {
        Path monthly = file("date,x\n2001-09-01,9\n2001-03-01,3\n2001-04-01,4\n2001-05-01,5\n2001-06-01,6\n"
                + "2001-07-01,7\n2001-10-01,10\n2001-11-01,11\n2001-12-01,12\n2002-01-01,1\n");
        Table table = macro(clean(monthly, Map.of("detrend", "none")));
        assertThat(table.integers("time")).containsExactly(8005, 8006, 8007);
        assertThat(table.numbers("x")).containsExactly(5, Double.NaN, 11);
    }

    @Test
    void whatTheReaderSkipsIsReported() throws IOException {
        Results results = clean(
                file("year,x\n2001,1\n2002,3\n2003,2\nSource: the statistics office,\n"), Map.of("detrend", "none"));
        assertThat(macro(results).numbers("x")).containsExactly(1, 3, 2);
        assertThat(warnings(results)).anyMatch(text -> text.contains("the macro file") && text.contains("line 5"));
    }

    @Test
    void aCleanedTableCanBeCleanedAgain() {
        Table once = macro(clean(SHIPPED, Map.of()));
        Table twice = macro(run("clean-macro", MemoryInputs.empty().with("macro", once), Map.of("detrend", "none")));
        assertThat(twice.column("time")).isEqualTo(once.column("time"));
        assertThat(twice.column("gdp")).isEqualTo(once.column("gdp"));
    }

    @Test
    void furtherSeriesJoinAtTheirOwnFrequency() throws IOException {
        Table monthly = Table.empty()
                .with("DATE", List.of("2001m1", "2001m2", "2001m3", "2001m4", "2001m5", "2001m6"))
                .with("rate", new double[] {1, 2, 3, 4, 5, 6});
        MemoryInputs inputs = MemoryInputs.empty()
                .with("macro", file("time,x\n2001Q1,1\n2001Q2,2\n2001Q3,4\n"))
                .with("more", List.of(monthly));
        assertThat(macro(run("clean-macro", inputs, Map.of("detrend", "none"))).numbers("rate"))
                .containsExactly(2, 5, Double.NaN);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "year,x;2001,1;2002,2;2001,3|detrend|none|line 4 repeats the time 2001",
                "year,x;2001,1;2002,oops;2003,3|detrend|none|line 3, column x",
                "year,x;2001,1;,2;2003,3|detrend|none|line 3 has values but no time",
                "year,x;2001,1;2002,-2;2003,3|logs|x|2002: -2.0 has no logarithm",
                "year,x;2001,1;2002,2;2003,3|detrend|linear|x has no cycle",
                "year,x;2001,1;2002,2|detrend|cosine|needs at least 3 observations",
                "year,x;2001,1;2002,2|frequency|quarterly|is annual and cannot be made quarterly",
                "year,x;2001,1;2002,2|start|2005|run from 2001 to 2002",
                "year,x;2001,1;2002,2|per_capita|x|needs a population",
                "year,output;2001,1;2002,2|series|outptu|Did you mean output?",
                "when,x;2001,1;2002,2|detrend|none|--set date_column"
            })
    void badInputIsNamed(String text, String option, String value, String message) throws IOException {
        Path path = file(text.replace(';', '\n'));
        assertThatThrownBy(() -> clean(path, Map.of(option, value)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theOldestVintageSuggestsOptionsThatReadAllFive() {
        Path oldest = fred("fredqd_to2015.csv");
        assertThatThrownBy(() -> clean(oldest, Map.of()))
                .hasMessageContaining("no series GDPC1. Did you mean GDPC96?")
                .hasMessageContaining("series=" + EITHER_NAME);
        for (String vintage : List.of("2015", "2020Q3", "2023Q3", "2024Q4", "2025Q2")) {
            Table table = macro(clean(fred("fredqd_to" + vintage + ".csv"), Map.of("series", EITHER_NAME)));
            assertThat(table.names()).hasSize(6).contains("gdp", "hours");
            assertThat(table.rowCount()).isBetween(224, 244);
        }
    }

    @Test
    void thePandemicIsLeftOutUnlessAskedFor() {
        Path recent = fred("fredqd_to2025Q2.csv");
        assertThat(macro(clean(recent, Map.of())).integers("time")).endsWith(4 * 2019 + 3);
        assertThat(warnings(clean(recent, Map.of("end", "last"))))
                .singleElement()
                .asString()
                .contains("2020Q2");
        assertThat(warnings(clean(recent, Map.of("start", "2000"))))
                .singleElement()
                .asString()
                .contains("end=last");
        Results omitted = clean(recent, Map.of("end", "last", "omit", "2020Q2..2020"));
        assertThat(warnings(omitted)).isEmpty();
        assertThat(omitted.tables().get("macro_series").numbers("observations")[0])
                .isEqualTo(266 - 3);
    }

    @Test
    void monthlyFredAndAPopulationFileAreRead() {
        MemoryInputs inputs = MemoryInputs.empty()
                .with("macro", fred("fredmd_to2025M08.csv"))
                .with("population", fred("CNP16OV.csv"));
        Table summary = run("clean-macro", inputs, Map.of()).tables().get("macro_series");
        assertThat(summary.texts("series")).startsWith("income", "consumption", "production", "unemployment");
        assertThat(summary.texts("treatment")).startsWith("log per head").contains("level");
        assertThatThrownBy(() -> run("clean-macro", inputs, Map.of("end", "last")))
                .hasMessageContaining("no positive population for 2023Q3");
        assertThat(macro(clean(fred("CNP16OV.csv"), Map.of())).names()).containsExactly("time", "CNP16OV");
    }

    @Test
    void outputLeadsAndIsNotDividedTwice() throws IOException {
        Path small = file("year,jobless,gdp_pc,pop\n2001,5,200,2\n2002,6,300,3\n2003,4,500,4\n");
        Table summary = clean(small, Map.of("detrend", "none")).tables().get("macro_series");
        assertThat(summary.texts("series")).containsExactly("gdp_pc", "jobless");
        assertThat(summary.texts("treatment")).containsExactly("log", "level");
    }

    @Test
    void aSkippedRowOfThePopulationFileIsReported() throws IOException {
        MemoryInputs inputs = MemoryInputs.empty()
                .with("macro", file("year,gdp\n2001,200\n2002,300\n2003,500\n"))
                .with("population", file("year,pop\n2001,2\n2002,3\n2003,4\nTotal,9\n"));
        assertThat(warnings(run("clean-macro", inputs, Map.of("detrend", "none"))))
                .contains("Reading the population file: Skipped as a note or total: line 5.");
    }

    @Test
    void aFileThatStartsJustBeforeThePandemicIsNotCut() throws IOException {
        Path recent = file("year,x\n2018,1\n2019,3\n2020,2\n2021,5\n");
        assertThat(macro(clean(recent, Map.of("detrend", "none"))).integers("time"))
                .endsWith(2021);
    }
}
