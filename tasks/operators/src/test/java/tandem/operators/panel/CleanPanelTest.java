package tandem.operators.panel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tandem.numerics.BadInputException;
import tandem.numerics.Matrices;
import tandem.operators.MemoryInputs;
import tandem.operators.Operators;
import tandem.operators.Results;
import tandem.operators.panel.internal.CleanPanel;
import tandem.tables.Frequency;
import tandem.tables.Source;
import tandem.tables.Table;
import tandem.tables.io.TableReader;

class CleanPanelTest {
    private static final Path SHIPPED = Path.of(System.getProperty("tandem.home"), "data/panel.csv");
    private static final String SMALL = """
            id,year,age,earnings,state
            1,2000,33,100,CA
            1,2001,34,110,CA
            1,2002,35,120,CA
            1,2003,36,130,CA
            1,2004,37,140,CA
            2,2000,34,100,NY
            2,2001,35,700,NY
            2,2002,36,650,NY
            2,2003,37,600,NY
            3,2000,34,5,NY
            3,2001,35,20,NY
            3,2003,37,999,NY
            3,2004,38,0,NY
            """;

    @TempDir
    private Path folder;

    private Path file(String content) {
        try {
            return Files.writeString(Files.createTempDirectory(folder, "").resolve("panel.csv"), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Results run(MemoryInputs inputs, String... settings) {
        Map<String, String> options = new HashMap<>();
        for (String setting : settings) {
            options.put(setting.split("=", 2)[0], setting.split("=", 2)[1]);
        }
        return Operators.run(Operators.named("clean-panel"), inputs, options);
    }

    private static Results run(Path panel, String... settings) {
        return run(MemoryInputs.empty().with("panel", panel), settings);
    }

    private static Table panel(Results results) {
        return results.tables().get("panel");
    }

    private double[] incomes(String content, String... settings) {
        return panel(run(file(content), settings)).numbers("income");
    }

    private static String warnings(Results results) {
        return results.notes().stream()
                .filter(note -> note.kind() == Results.Kind.WARNING)
                .toList()
                .toString();
    }

    // The first and last residual and the sum of squares, from lm in R 4.2.2.
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            '';'';-0.672361530971;-0.191714898808;1509.696320577698
            i.year i.age;'';-0.672361530971;-0.191714898808;1509.696320577698
            factor(year), age, trend, poly(age, 2), year - age;'';-0.672361530971;-0.191714898808;1509.696320577698
            trend + poly(age, 4);'';-0.624320223566;-0.123860842153;1520.883468526556
            trend(2) + kids + factor(disab):poly(age, 2) + factor(kids > 0):year;1 + kids;-0.682227056921;-0.227057267183;1496.527987934401
            """)
    void residualsMatchR(String controls, String weight, double first, double last, double squares) {
        double[] y =
                panel(run(SHIPPED, "controls=" + controls, "weight=" + weight)).numbers("y");
        assertThat(y[0]).isCloseTo(first, within(1e-10));
        assertThat(y[y.length - 1]).isCloseTo(last, within(1e-10));
        assertThat(Matrices.dot(y, y)).isCloseTo(squares, within(1e-8));
    }

    @Test
    void theOutputIgnoresRowOrderAndFormat() throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(SHIPPED));
        Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
        Results sorted = run(SHIPPED, "group=disab");
        assertThat(run(file(String.join("\n", lines)), "group=disab").tables()).isEqualTo(sorted.tables());
        Table typed = TableReader.of(Source.of(SHIPPED)).readAll();
        assertThat(run(MemoryInputs.empty().with("panel", typed), "group=disab").tables())
                .isEqualTo(sorted.tables());
        assertThat(CleanPanel.of(panel(sorted)).groups()).containsExactly("0", "1");
        assertThat(warnings(sorted)).isEqualTo("[]");
    }

    @Test
    void countsWhatEachRuleLeaves() {
        Table attrition = run(file(SMALL), "keep=state == 'NY'", "top_coded=earnings == 999")
                .tables()
                .get("attrition");
        assertThat(attrition.texts("rule"))
                .containsExactly(
                        "In the file",
                        "Keep state == 'NY'",
                        "Income is known",
                        "Income is positive",
                        "Not top-coded: earnings == 999");
        assertThat(attrition.numbers("rows")).containsExactly(13, 8, 8, 7, 6);
        assertThat(attrition.numbers("people")).containsExactly(3, 2, 2, 2, 2);
    }

    @Test
    void appliesTheSampleRules() {
        assertThat(incomes(SMALL, "min_age=35", "max_age=36")).containsExactly(120, 130, 700, 650, 20);
        assertThat(incomes(SMALL, "min_age=35", "max_age=36", "guard=1")).containsExactly(120, 130, 700, 650);
        assertThat(incomes(SMALL, "min_age=35", "max_age=36", "guard=1", "max_rise=5", "drop=people"))
                .containsExactly(120, 130);
        // The jump from 20 to 999 spans a gap, so it is no change between waves.
        assertThat(incomes(SMALL, "keep=id > 1", "max_rise=5")).containsExactly(650, 600, 5, 20, 999);
        assertThat(incomes(SMALL, "keep=id > 1", "min_income=10", "drop=people"))
                .containsExactly(100, 700, 650, 600);
        assertThat(incomes(SMALL, "keep=id == 2", "max_fall=0.075")).containsExactly(100, 700);
    }

    @Test
    void lagsGoByTheCalendar() {
        assertThat(incomes(SMALL, "keep=id == 3", "income=lag(earnings)")).containsExactly(5, 999);
        assertThat(incomes(SMALL, "keep=id == 3 & lead(state, 2) == 'NY'")).containsExactly(20);
    }

    @Test
    void readsAWidePanelAsItsLongForm() {
        Table wide = panel(run(
                file("pid,born,inc1991,inc_1990,inc1993\nb,1950,2,1,\na,1960,5,4,7\n"),
                "income=inc",
                "age=year - born"));
        Table tall = panel(
                run(file("id,year,age,income\na,1990,30,4\na,1991,31,5\na,1993,33,7\nb,1990,40,1\nb,1991,41,2\n")));
        assertThat(wide).isEqualTo(tall);
    }

    @Test
    void readsOtherTimesIdsAndNames() {
        CleanPanel quarterly = CleanPanel.of(panel(run(
                file("family,member,year,quarter,a_b%\n7,2,1990,4,1\n7,1,1991,1,2\n7,1,1990,4,3\n"),
                "id=family,member",
                "income=a_b%")));
        assertThat(quarterly.frequency()).isEqualTo(Frequency.QUARTERLY);
        assertThat(quarterly.id()).containsExactly(0, 0, 1);
        assertThat(quarterly.time()).containsExactly(7963, 7964, 7963);
        assertThat(quarterly.hasAge()).isFalse();
        Table shifted = panel(run(file("id,year,income\n01,98,1\n1,98,2\n"), "time=year + 1900", "keep=year > 90"));
        assertThat(shifted.numbers("time")).containsExactly(1998, 1998);
        assertThat(shifted.numbers("id")).containsExactly(0, 1);
    }

    @Test
    void joinsADeflatorByTime() {
        Path prices = file("date,cpi\n2000Q1,1\n2000Q2,2\n2000Q3,2\n2000Q4,3\n2001Q1,9\n");
        Results results =
                run(MemoryInputs.empty().with("panel", file(SMALL)).with("deflator", prices), "income=earnings / cpi");
        assertThat(panel(results).numbers("income")).containsExactly(50, 50, 2.5);
        assertThat(warnings(results)).contains("lacks cpi in 4 of the panel's periods, first in 2001");
    }

    @Test
    void repairsAges() {
        String ages = "id,year,age,income\n1,1990,30,1\n1,1991,999,1\n1,1992,31,1\n1,1993,33,1\n";
        assertThat(panel(run(file(ages), "repair_age=true")).numbers("age")).containsExactly(30, 31, 32, 33);
    }

    @Test
    void strayTextDoesNotTurnAControlIntoDummies() {
        Path panel = file("id,year,income,school\n1,1990,1,12\n2,1990,2,16\n3,1990,3,unknown\n");
        assertThatThrownBy(() -> run(panel, "controls=school")).hasMessageContaining("line 4, column school");
        assertThat(panel(run(panel, "controls=factor(school)")).numbers("y"))
                .containsExactly(new double[3], within(1e-12));
    }

    @Test
    void doesNotGuessBetweenTwoIds() {
        assertThatThrownBy(() -> run(file("id,person,year,income\n1,7,1990,1\n")))
                .hasMessageContaining("--set id=COLUMN. It has id and person.");
    }

    @Test
    void showsDuplicateRows() {
        assertThatThrownBy(() -> run(file(SMALL + "2,2001,35,701,NY\n")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("line 8: id 2, time 2001, earnings 700")
                .hasMessageContaining("line 15: id 2, time 2001, earnings 701");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            income=earning; Did you mean earnings
            income=earnings / state; line 2, column state
            keep=age > 90; none of the 13 rows
            id=person; no column "person"
            time=yr; no column "yr"
            controls=poly(age, 40); degree
            controls=age +; A term is empty
            controls=educ; no column "educ"
            weight=age - 34; line 2: the weight is -1
            """)
    void refusesBadOptions(String setting, String message) {
        assertThatThrownBy(() -> run(file(SMALL), setting))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void noticesThePsidsTopCodesAgesAndBreak() {
        String reference = System.getenv("TANDEM_REFERENCE_DATA");
        assumeTrue(reference != null, "TANDEM_REFERENCE_DATA is not set");
        Path psid = Path.of(reference, "psid/psid_heads_1967_1996.csv");
        assertThat(warnings(run(psid, "income=earnings / price")))
                .contains("top-coded in 9 waves from 1973 to 1981", "around 1992", "999", "age 99");
        Results men = run(psid, "income=earnings / price", "keep=sex == 1 & age >= 25 & age <= 60", "controls=none");
        assertThat(panel(men).rowCount()).isEqualTo(58_548);
        assertThat(CleanPanel.of(panel(men)).observations().people()).isEqualTo(5_389);

        Results projections = Operators.run(
                Operators.named("local-projections"),
                MemoryInputs.empty()
                        .with("panel", panel(men))
                        .with("shock", Path.of(reference, "fred/fredqd_to2020Q3.csv")),
                Map.of("shock_column", "GDPC1", "shock_transform", "log_difference", "horizons", "3"));
        // From Almuzara and Sancibrian's own code.
        assertThat(projections.tables().get("projections").numbers("std_error"))
                .containsExactly(new double[] {0.56581490, 0.37280633, 0.35301143, 0.37335061}, within(1e-8));
    }

    @Test
    void ageInFormulasIsTheOptionAge() {
        String born = "id,year,born,income\n1,1990,1960,1\n1,1991,1960,2\n2,1990,1970,3\n";
        assertThat(incomes(born, "age=year - born", "keep=age >= 25", "controls=age^2"))
                .containsExactly(1, 2);
        assertThat(incomes(born.replace("born", "edad").replace("19", ""), "age=edad", "keep=age > 65"))
                .containsExactly(3);
    }

    @Test
    void theWavesOfAWidePanelCanBeDated() {
        Path wide = file("id,inc98,inc99,inc00\n1,1,2,3\n");
        assertThatThrownBy(() -> run(wide, "income=inc")).hasMessageContaining("year + ifelse(year < 98, 2000, 1900)");
        Table dated = panel(run(wide, "income=inc", "time=year + ifelse(year < 98, 2000, 1900)"));
        assertThat(dated.numbers("time")).containsExactly(1998, 1999, 2000);
        assertThat(dated.numbers("income")).containsExactly(1, 2, 3);
        assertThat(panel(run(file("id,inc1,inc2\n1,1,2\n"), "income=inc", "time=1997 + 2 * wave"))
                        .numbers("time"))
                .containsExactly(1999, 2001);
    }

    @Test
    void readsStatasInteractionsOfNumbers() {
        double[] quadratic = panel(run(SHIPPED, "controls=poly(age, 2)")).numbers("y");
        for (String controls : List.of("c.age##c.age", "c.age c.age#c.age")) {
            assertThat(panel(run(SHIPPED, "controls=" + controls)).numbers("y"))
                    .containsExactly(quadratic, within(1e-9));
        }
    }

    @Test
    void theControlTimeGivesDummiesBesideAColumnOfThatName() {
        Path both = file("id,year,time,income\n1,1990,1,1\n1,1991,2,9\n1,1992,3,2\n");
        assertThat(panel(run(both)).numbers("y")).containsExactly(new double[3], within(1e-12));
    }

    @Test
    void warnsOfTheLogOfALog() {
        for (String income : List.of("log(earnings)", "lnwg", "0 + lnhr + lnwg")) {
            assertThat(warnings(run(SHIPPED, "income=" + income))).contains("looks like a logarithm already");
        }
        assertThat(warnings(run(SHIPPED, "income=exp(lnwg)"))).doesNotContain("logarithm");
    }
}
