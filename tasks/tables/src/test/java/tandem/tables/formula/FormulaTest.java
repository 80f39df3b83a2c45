package tandem.tables.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tandem.numerics.BadInputException;
import tandem.numerics.Distributions;
import tandem.numerics.RandomStream;
import tandem.tables.Column;
import tandem.tables.NumberColumn;
import tandem.tables.Table;

class FormulaTest {
    private static final double NA = Double.NaN;
    private static final Table PEOPLE = Table.empty()
            .with("age", new double[] {24, 40, NA})
            .with("net income", new double[] {1, 2, 3})
            .with("state", List.of("CA", "NY", ""))
            .with("born", List.of("CA", "CA", "TX"));

    private static double[] on(String formula) {
        return Formula.parse(formula).evaluate(PEOPLE);
    }

    // The values of the normal distribution are R 4.2's.
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1 + 2 * 3 - 4 / 8; 6.5
            -2^2; -4
            2^-1; 0.5
            2^3^2; 512
            10 - 3 - 2; 5
            -7 %% 3; 2
            1 | 0 & 0; 1
            !0 & !(1 > 2); 1
            !2 %in% c(1, 3); 1
            min(3, 1, 2) + max(1, 5); 6
            round(2.5) + ceil(1.2) + int(-1.7); 4
            1.5e3 + .5; 1500.5
            pnorm(1.3); 0.9031995154143897
            dnorm(1.3); 0.1713685920478074
            qnorm(0.975); 1.959963984540054
            asinh(-2); -1.4436354751788103
            logit(invlogit(0.3)); 0.3
            """)
    void computesAsRDoes(String formula, double expected) {
        assertThat(Formula.parse(formula).evaluate(List.of())).isCloseTo(expected, within(1e-14));
    }

    @Test
    void missingValuesPropagateUnlessTheAnswerIsKnown() {
        assertThat(on("age >= 25")).containsExactly(0, 1, NA);
        assertThat(on("age^0")).containsExactly(1, 1, NA);
        assertThat(on("age >= 25 & `net income` < 3")).containsExactly(0, 1, 0);
        assertThat(on("missing(age) | age > 30")).containsExactly(0, 1, 1);
        assertThat(on("age < .")).containsExactly(1, 1, 0);
        assertThat(on("ifelse(is.na(age), 0, age)")).containsExactly(24, 40, 0);
    }

    @Test
    void theFastNormalCdfAgreesWithThePlainOne() {
        for (double x = -8; x < 8; x += 0.01) {
            assertThat(NormalCdf.at(x) / Distributions.normalCdf(x)).isCloseTo(1, within(1e-13));
        }
        assertThat(on("pnorm(age * Inf)")).containsExactly(1, 1, NA);
    }

    @Test
    void comparesText() {
        assertThat(on("state == \"CA\"")).containsExactly(1, 0, NA);
        assertThat(on("'CA' != state")).containsExactly(0, 1, NA);
        assertThat(on("state == born")).containsExactly(1, 0, NA);
        assertThat(on("state != ''")).containsExactly(1, 1, 0);
        assertThat(on("inlist(born, 'TX', 'NY')")).containsExactly(0, 0, 1);
        assertThat(on("age == '40'")).containsExactly(0, 1, NA);
        Formula filter = Formula.parse("state == 'CA' & age == 1 & !missing(born)");
        assertThat(filter.variables()).containsExactly("state", "age", "born");
        assertThat(filter.numericVariables()).containsExactly("age");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '#', textBlock = """
            age = 1; position 5: write ==
            log(age; position 8: expected ")"
            net income; position 5: expected an operator
            25 <= age <= 60; do not chain
            !age == 1; Stata and R disagree
            lgo(age); Did you mean log
            log(age, 2); log takes 1 argument, not 2
            lag(age, 0.5); whole number
            state == "CA; never closed
            "age" + 1; backticks
            agee; Did you mean age
            state + 1; such as "CA"
            age == "old"; holds numbers
            lag(age); Lags of age are not available
            """)
    void saysWhatIsWrong(String formula, String message) {
        assertThatThrownBy(() -> on(formula))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesWhatIsTooLongOrDeep() {
        assertThatThrownBy(() -> on("1+".repeat(5000) + "1")).hasMessageContaining("limit is 10000");
        assertThatThrownBy(() -> on("(".repeat(4000) + "1")).hasMessageContaining("100 levels");
        assertThatThrownBy(() -> on("1+".repeat(4000) + "1")).hasMessageContaining("too large");
        assertThatThrownBy(() -> on("diff(".repeat(50) + "age" + ")".repeat(50)))
                .hasMessageContaining("too large");
        Map<String, Formula> doubling = new HashMap<>();
        for (int i = 0; i < 80; i++) {
            doubling.put("a" + i, Formula.parse("a%d + a%<d".formatted(i + 1)));
        }
        assertThatThrownBy(() -> Formula.parse("a0").substitute(doubling)).hasMessageContaining("too large");
        assertThat(Formula.parse("a*".repeat(499) + "a").derivative("a").evaluate(List.of("a"), 1))
                .isEqualTo(500);
    }

    @Test
    void substitutesDefinitionsThatUseEachOther() {
        Map<String, Formula> let = Map.of("e", Formula.parse("age - m"), "m", Formula.parse("2 * a"));
        Formula moment = Formula.parse("e^2").substitute(let);
        assertThat(moment.variables()).containsExactly("age", "a");
        assertThat(moment.derivative("a").evaluate(List.of("age", "a"), 7, 2)).isEqualTo(-12);
        assertThat(moment.derivative("b").isZero()).isTrue();
        assertThatThrownBy(
                        () -> Formula.parse("e").substitute(Map.of("e", Formula.parse("m"), "m", Formula.parse("e"))))
                .hasMessageContaining("e -> m -> e");
    }

    @Test
    void asksTheScopeOnceForEachLagOfAColumn() {
        List<String> asked = new ArrayList<>();
        Scope series = new Scope() {
            @Override
            public int rowCount() {
                return 1;
            }

            @Override
            public Column column(String name) {
                return new NumberColumn(new double[] {100});
            }

            @Override
            public Column lagged(String name, int periods) {
                asked.add(name + periods);
                return new NumberColumn(new double[] {100 - periods});
            }

            @Override
            public double at(String name, String date, int lag) {
                return Integer.parseInt(date) - lag;
            }
        };
        List<Formula> formulas = List.of(
                Formula.parse("lag(diff(x) * mu, 2) + lag(x, 3)"),
                Formula.parse("lead(lag(x))"),
                Formula.parse("lag(at(lag(x), 1990), 5)"));
        Program program = Program.compile(formulas, List.of("mu"), series);
        assertThat(program.evaluate(10)).isDeepEqualTo(new double[][] {{107}, {100}, {1989}});
        assertThat(asked).containsExactly("x2", "x3");
        assertThat(program.variesByRow(2)).isFalse();
    }

    @Test
    void blocksAgreeWithAPlainLoop() {
        double[] x = RandomStream.of(1).normals(40_001);
        Formula moment = Formula.parse("(tanh(x) - a * x)^2 - sqrt(a)");
        Program program = Program.compile(
                List.of(moment, moment.derivative("a")),
                List.of("a"),
                Scope.of(Table.empty().with("x", x)));
        double[][] expected = new double[2][x.length];
        for (int i = 0; i < x.length; i++) {
            double error = StrictMath.tanh(x[i]) - 4 * x[i];
            expected[0][i] = error * error - 2;
            expected[1][i] = -2 * error * x[i] - 0.25;
        }
        assertThat(program.evaluate(4)).isDeepEqualTo(expected);
    }
}
