package tandem.tables.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static tandem.tables.io.ColumnRequest.identifier;
import static tandem.tables.io.ColumnRequest.number;
import static tandem.tables.io.ColumnRequest.time;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.numerics.BadInputException;
import tandem.tables.Table;

class DelimitedTextTest {
    private static final ReadOptions DEFAULTS = ReadOptions.withDefaults();
    private static final String CLEAN = "id,year,pay\n007,1990,1234.5\n007,1991,\n12,1990,-0.25\n";
    private static final List<ColumnRequest> PANEL = List.of(identifier("id"), time("year"), number("pay"));
    private static final Table EXPECTED = Table.empty()
            .with("id", List.of("007", "007", "12"))
            .with("year", List.of("1990", "1991", "1990"))
            .with("pay", new double[] {1234.5, Double.NaN, -0.25});

    static final List<String> ORDINARY = List.of(
            CLEAN,
            CLEAN.strip(),
            CLEAN.replace("\n", "\r\n") + "\u001a",
            CLEAN.replace("\n", "\r"),
            CLEAN.replace("\n", " \n\n"),
            CLEAN.replace("\n", ",\n"),
            CLEAN.replace(",", ", "),
            CLEAN.replace(",", "\t"),
            CLEAN.replace(",", "|"),
            CLEAN.replace(",", ";").replace(".", ","),
            "sep=;\n" + CLEAN.replace(",", ";"),
            CLEAN + ",,\n,,\n",
            CLEAN + "Total,,1234.25\n",
            CLEAN + "\nSource: Survey, wave 3\nDownloaded on 3 May 2020\n",
            CLEAN + "Note: in dollars,,\n",
            "Earnings by person\n" + CLEAN,
            "Earnings, by person\n" + CLEAN,
            "Earnings, by person, and year\n" + CLEAN,
            "Table 1,,\nVintage,2024,\n,,\n" + CLEAN,
            "Vintage,2024\n" + CLEAN,
            "# made by a script, version 2, today\n" + CLEAN.replace("12,", "# a comment\n12,"),
            "# " + CLEAN,
            "\"A title\" with quotes\n" + CLEAN,
            CLEAN.replace("pay\n", "pay\n,,(USD)\n"),
            CLEAN.replace("id,year,pay", " ID ,Year\u00a0,PAY"),
            "id,year,pay\n007,1990,1234.5,\n007,1991,,\n12,1990,-0.25,\n",
            "\"id\",\"year\",\"pay\"\n\"007\",\"1990\",\"1,234.50\"\n\"007\",\"1991\",\"#N/A\"\n\"12\",\"1990\",\"-.25\"\n",
            "id;year;pay\n007;1990;1.234,5\n007;1991;.\n12;1990;\u22120,25\n",
            "id;year;pay\n007;1990;1\u00a0234,5 €\n007;1991;.a\n12;1990;-2,5E-01\n",
            "id,year,pay\n007,1990,\"1234,5\"\n007,1991,NaN\n12,1990,\"-0,25\"\n",
            "id,year,pay\n=\"007\",1990.0,$1'234.5\n007,1991.0,NA\n12.0,1990.0,-0.25\n",
            "  id  year     pay\n 007  1990  1234.5\n 007  1991       .\n  12  1990   -0.25\n",
            "\"id\" \"year\" \"pay\"\n\"1\" \"007\" 1990 1234.5\n\"2\" \"007\" 1991 NA\n\"3\" \"12\" 1990 -0.25\n",
            "\"\",\"id\",\"year\",\"pay\"\n\"1\",007,1990,1234.5\n\"2\",007,1991,NA\n\"3\",12,1990,-0.25\n",
            "id,year,pay,remark\n007,1990,1234.5,\"two\nlines; \"\"quoted\"\"\"\n007,1991,,5\" disk\n12,1990,-0.25,\n");

    @ParameterizedTest
    @FieldSource("ORDINARY")
    void anOrdinaryFileGivesWhatTheCleanOneDoes(String text) {
        assertThat(Sample.open(text).read(PANEL)).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
    void encodingsAreToldWithOrWithoutAMark(String name) {
        String text = "år,lønn €\n1990,1\n";
        for (String mark :
                name.startsWith("UTF") ? List.of("\ufeff", name.contains("32") ? "\ufeff" : "") : List.of("")) {
            TableReader reader = Sample.open((mark + text).getBytes(Charset.forName(name)));
            assertThat(reader.readAll().names()).containsExactly("år", "lønn €");
            assertThat(reader.notes()).hasSize(name.startsWith("UTF") ? 0 : 1);
        }
    }

    @Test
    void anotherCodePageIsNamedByTheOption() {
        Charset japanese = Charset.forName("Shift_JIS");
        byte[] bytes = "年,所得\n1990,1\n".getBytes(japanese);
        assertThat(TableReader.of(Sample.source(bytes), DEFAULTS.withEncoding(japanese))
                        .names())
                .containsExactly("年", "所得");
        assertThatThrownBy(() -> Sample.open(bytes).read(List.of(number("所得")))).hasMessageContaining("encoding");
    }

    @Test
    void textInANumberColumnNamesFileLineColumnAndRemedy() {
        String text = "Title\nid,earnings,remark\n1,5,\"a\nb\"\n\n2,n/a,\n";
        assertThatThrownBy(() -> Sample.open(text).read(List.of(number("earnings"))))
                .isInstanceOf(BadInputException.class)
                .hasMessage("data, line 6, column earnings: \"n/a\" is not a number. If it means missing, add"
                        + " --set missing=n/a.");
        assertThat(Sample.open(text, DEFAULTS.withMissing(List.of("n/a")))
                        .readAll()
                        .numbers("earnings"))
                .containsExactly(5, Double.NaN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
                    id;pay~1;1.234~2;987       > line 2, column pay: "1.234" could have a decimal mark or a thousands mark
                    id|pay~1|1.234~2|2.500     > could have a decimal mark or a thousands mark
                    id;pay~1;0,5~2;1.5         > line 3, column pay: "1.5" is not a number with a decimal comma
                    id,pay~1,2~2,5%            > "5%" is not a number
                    id,pay~1,2~2,(3)           > "(3)" is not a number
                    id,pay~1,2~2,1e999         > is not a finite number
                    id,pay~1,2~2,-Inf          > add --set missing=-Inf
                    id,pay,z~1,2,3~2,3,4~3,4   > line 4: found 2 cells where the header has 3
                    id,pay~1,2~2,3~3           > line 4: found 1 cells where the header has 2
                    id,pay~1,2~2,3~3,1,234     > line 4: found 3 cells where the header has 2
                    id,pay~1,2~2,"3~3,4        > line 3: a quote opens a cell and does not close it
                    id,pay,pay~1,2,3           > has several columns named "pay"
                    id,Pay,PAY~1,2,3           > "pay" could be either
                    id,pya~1,2                 > has no column "pay". Did you mean pya?
                    1,2~3,4                    > was read as text with commas, no header
                    id,pay~1.23457E+14,2       > is an id that was rounded when it was saved
                    id,pay~person,dollars~1,2  > line 2, column pay: "dollars" is not a number
                    """)
    void whatIsAmbiguousOrFaultyIsRefused(String lines, String message) {
        assertThatThrownBy(() -> Sample.open(lines.replace('~', '\n')).read(List.of(identifier("id"), number("pay"))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void optionsSettleWhatIsInDoubt() {
        String marks = "id;pay\n1;1.234\n";
        assertThat(Sample.open(marks, DEFAULTS.withDecimal(DecimalMark.COMMA))
                        .readAll()
                        .numbers("pay"))
                .containsExactly(1234);
        assertThat(Sample.open(marks, DEFAULTS.withDecimal(DecimalMark.POINT))
                        .readAll()
                        .numbers("pay"))
                .containsExactly(1.234);
        ReadOptions lines = DEFAULTS.withHeaderLine(2).withDataLine(4).withDelimiter(':');
        assertThat(Sample.open("a:b\nid:pay\nperson:dollars\n1:2\n", lines).readAll())
                .isEqualTo(Table.withHeader("id", "pay").row(1, 2).build());
        assertThat(Sample.open("a,b\nc,d\n", DEFAULTS.withHeaderLine(0))
                        .readAll()
                        .texts("v2"))
                .containsExactly("b", "d");
    }

    @Test
    void aMissingCodeForAllColumnsSparesIdsAndOneForAColumnSparesTheOthers() {
        Table table = Sample.open("id,age,pay\n999,99,99\n2,30,999.0\n", DEFAULTS.withMissing(List.of("999", "Age:99")))
                .read(List.of(identifier("id"), number("age"), number("pay")));
        assertThat(table.texts("id")).containsExactly("999", "2");
        assertThat(table.numbers("age")).containsExactly(Double.NaN, 30);
        assertThat(table.numbers("pay")).containsExactly(99, Double.NaN);
    }

    @Test
    void identifiersKeepTheirDigitsAndAutomaticColumnsLoseNone() {
        TableReader reader =
                Sample.open("r,long,late,land\n1e+05,12345678901234567891,1.50,NA\n7,12345678901234567892,007,NO\n");
        assertThat(reader.read(List.of(identifier("r"))).texts("r")).containsExactly("100000", "7");
        Table all = reader.readAll();
        assertThat(all.texts("long")).containsExactly("12345678901234567891", "12345678901234567892");
        assertThat(all.texts("late")).containsExactly("1.50", "007");
        assertThat(all.texts("land")).containsExactly("NA", "NO");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
                    country,1990,1991~A,1.5,2.5~B,3,4          > country 1990 1991 > 2
                    Title~1990,1991~1.5,2.5~3,4                > 1990 1991         > 2
                    time,10,50~1990Q1,1,2~1990Q2,3,4           > time 10 50        > 2
                    ,0,1~0,1.5,2~1,3,4                         > rowname 0 1       > 2
                    ,value~a,1~b,2                             > rowname value     > 2
                    1.5,2~3,4~5,6                              > v1 v2             > 3
                    1.5 2~3 4                                  > v1 v2             > 2
                    0.5~0.25                                   > v1                > 2
                    city~New York~Oslo~Bergen                  > city              > 3
                    name,city~Ann Lee,Oslo~Bo,Rome             > name city         > 2
                    name,pay,age~A b,,~C,,~D,1,2               > name pay age      > 2
                    a,b,c,d,e~1,,,,~2,,,,~3,,,,~4,1,1,1,1      > a b c d e         > 4
                    date,a,b,c,d~1990,1,,,~1991,2,,,~1992,3,1,1,1~1993,3,1,1,1 > date a b c d > 4
                    year,pay~1990,1995~1991,1996~1992,7        > year pay          > 3
                    inf,gdp~1.5,2~3,4                          > inf gdp           > 2
                    a,b                                        > a b               > 0
                    """)
    void theHeaderIsToldFromTheData(String lines, String names, int rows) {
        Table table = Sample.open(lines.replace('~', '\n')).readAll();
        assertThat(table.names()).containsExactly(names.split(" "));
        assertThat(table.rowCount()).isEqualTo(rows);
    }

    @Test
    void fredRowsAreCodesAndNotData() {
        TableReader reader = Sample.open(
                "sasdate,GDP,RATE\r\nfactors,0,1\r\ntransform,5,2\r\n12/1/1959,1,2\r\n3/1/1960,3,\r\n6/1/1960,4,\r\n,,\r\n");
        assertThat(reader.transformCodes()).isEqualTo(Map.of("GDP", 5, "RATE", 2));
        assertThat(reader.factorFlags()).isEqualTo(Map.of("GDP", 0, "RATE", 1));
        assertThat(reader.read(List.of(time("sasdate"))).texts("sasdate"))
                .containsExactly("1959Q4", "1960Q1", "1960Q2");
    }

    @Test
    void fredRowsAreFoundWhereverTheDateColumnStands() {
        TableReader reader = Sample.open("GDP,RATE,sasdate\n5,2,Transform:\n1,2,12/1/1959\n3,4,1/1/1960\n");
        assertThat(reader.transformCodes()).isEqualTo(Map.of("GDP", 5, "RATE", 2));
        assertThat(reader.readAll().numbers("GDP")).containsExactly(1, 3);
    }

    @Test
    void yearAndQuarterColumnsGiveOneTimeAndStayAvailableAsNumbers() {
        TableReader reader = Sample.open("Year,Quarter,x\n1990,Q4,1\n1991,Q1,2\n");
        Table table =
                reader.read(List.of(time(reader.timeColumn().orElseThrow()).as("t"), number("year")));
        assertThat(table.texts("t")).containsExactly("1990Q4", "1991Q1");
        assertThat(table.numbers("year")).containsExactly(1990, 1991);
    }

    @Test
    void inspectionNamesTypesSentinelsAndStrayText() {
        StringBuilder text = new StringBuilder("id;quarter;pay;hours;score\n");
        for (int i = 0; i < 40; i++) {
            text.append(String.join(";", "0" + i, 1990 + i / 4 + "q" + (i % 4 + 1), i < 4 ? "99999" : i + ",5"))
                    .append(i == 9 ? ";n/a" : i == 3 ? ";-9" : ";" + i)
                    .append(i == 0 ? ";" : ";" + Math.min(i, 25))
                    .append('\n');
        }
        Inspection found = Sample.open(text.toString()).inspect();
        assertThat(found.format()).isEqualTo("text with semicolons, header on line 1, decimal comma");
        assertThat(found.rows()).isEqualTo(40);
        assertThat(found.columns())
                .extracting(column -> column.type().name())
                .containsExactly("TEXT", "TIME", "NUMBER", "NUMBER", "NUMBER");
        assertThat(found.columns().get(1).range()).isEqualTo("quarterly, 1990Q1 to 1999Q4");
        assertThat(found.columns().get(2).warnings().getFirst())
                .startsWith("99999 occurs 4 times")
                .endsWith("=pay:99999.");
        assertThat(found.columns().get(3).warnings()).hasSize(2);
        assertThat(found.columns().get(3).warnings().getFirst()).contains("line 11: \"n/a\" is not a number");
        assertThat(found.columns().get(4).missing()).isEqualTo(1);
        assertThat(found.columns().get(4).warnings())
                .containsExactly("The largest value, 25, occurs 15 times and may be a top code.");
    }
}
