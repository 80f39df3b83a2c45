package tandem.operators.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static tandem.operators.combined.Runs.table;
import static tandem.operators.combined.Runs.value;
import static tandem.operators.combined.Runs.warnings;
import static tandem.operators.combined.Runs.write;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tandem.numerics.BadInputException;
import tandem.numerics.NumericalException;
import tandem.numerics.RandomStream;
import tandem.operators.MemoryInputs;
import tandem.operators.Results;

/** Reference values are from R 4.2.2 with gmm 1.7 and sandwich 3.0.2, on data/panel.csv and data/macro.csv. */
class ModelFileTest {
    private static final Path DATA = Path.of(System.getProperty("tandem.home", "."), "data");
    private static final String PORTFOLIO = """
            micro:
              parameters: {alpha: 0.5, nu1: 0, var_e: 0.1, delta: 1}
              moments: [share - alpha, ret - nu1, (ret - nu1)^2 - var_e, mu - 0.01 - delta * (var_e + var_nu) * (1 - alpha)]
              cluster: household        # optional, as are weight and let (named sub-formulas)
            macro:
              parameters: {mu: 0, var_nu: 0.1}
              moments: [nu - mu, (nu - mu)^2 - var_nu]     # lag(x) and lag(x, k) work here
            derived: {sharpe: (mu - 0.01) / sqrt(var_nu)}
            """;

    @TempDir
    Path folder;

    @Test
    void weightsClustersLagsAndAFilterMatchSandwich() {
        Results results = run("""
                micro:
                  id: id
                  weight: 1 + kids
                  keep: age >= 30
                  let:
                    u: lnhr - a - b * lag(lnwg, 2)
                  parameters: {a: 0, b: 0}
                  moments: [u, u * lag(lnwg, 2)]
                """);
        assertValue(results, "a", 7.5825797821, 0.0561998737);
        assertValue(results, "b", 0.0301270718, 0.0207549031);
    }

    @Test
    void periodEffectsMatchDummiesInSandwich() {
        Results results = run("""
                micro:
                  cluster: id
                  parameters: {b: 0}
                  moments: [lnwg * (lnhr - c - b * lnwg)]
                  by_period: {parameters: {c: 0}, moments: [lnhr - c - b * lnwg]}
                derived: {rise: c_1988 - c_1979}
                """);
        assertValue(results, "b", 0.0825310963, 0.0292094453);
        assertValue(results, "rise", 0.0081911926, 0.0142801673);
    }

    @Test
    void anOverIdentifiedMacroBlockMatchesGmm() {
        Results results = run("""
                macro:
                  from: 1960Q1
                  to: 2007Q4
                  hac: 4
                  let:
                    c: 400 * diff(log(realcons))
                    u: c - a - b * realint
                  parameters: {a: 0, b: 0}
                  moments: [u, u * lag(realint), u * lag(realint, 2), u * lag(c, 2)]
                """);
        assertValue(results, "a", 3.0726867298, 0.3454800155);
        assertValue(results, "b", 0.3776623730, 0.1565542668);
        assertThat(table(results, "tests").numbers("statistic")[0]).isCloseTo(9.2597003640, within(1e-6));
    }

    @Test
    void lagsGoByTheCalendarWhateverTheOrderOfRows() {
        Path macro = write(folder, "m.csv", "year,x\n2005,16\n2000,1\n2004,8\n2001,2\n2002,4\n");
        Path model = write(folder, "m.yaml", """
                macro: {parameters: {d: 0}, moments: [x - lag(x) - d]}
                derived:
                  scaled: d * at(x, 2004)
                """);
        Results results =
                Runs.estimate(MemoryInputs.empty().with("model", model).with("macro", macro), Map.of());
        assertThat(value(results, "scaled").estimate()).isCloseTo(8 * (1 + 2 + 8) / 3.0, within(1e-9));
    }

    @Test
    void persistenceAndSerialCorrelationAreFlagged() {
        assertThat(warnings(run("macro: {parameters: {m: 0}, moments: [unemp - m]}")))
                .anyMatch(text -> text.contains("hac: auto"))
                .anyMatch(text -> text.contains("near a unit root"));
    }

    @Test
    void aFileSavedOnWindowsGivesTheSameResults() throws IOException {
        Path model = Files.write(
                folder.resolve("utf16.yaml"),
                ("\uFEFF" + PORTFOLIO.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE));
        assertThat(portfolio(model).estimates())
                .hasSize(7)
                .isEqualTo(portfolio(write(folder, "plain.yaml", PORTFOLIO)).estimates());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            share - alpha | shaer - alpha | line 3, micro.moments: unknown name "shaer" | Did you mean share?
            share - alpha | share - * alpha | line 3, micro.moments | position 9
            'share - alpha, ' | '' | line 3, micro.moments | too few moments: 3 for the 4 parameters
            cluster: | clustre: | line 4 | Did you mean cluster?
            household | houshold | line 4, micro.cluster | Did you mean household?
            nu1: 0 | alpha: 0 | line 2 | given twice
            mu: 0, | alpha: 0, | line 6 | declared twice
            mu: 0, | mu:0, | line 6 | space after the colon
            ret - nu1, | log(ret) - nu1, | "log(ret) - nu1" is not a number in | keep
            ret - nu1, | 1 / nu1, | is not a number in any row | starting values
            sqrt(var_nu) | sqrt(nu) | line 8, derived.sharpe | unknown name "nu"
            sqrt(var_nu) | sqrt(sharpe) | line 8 | defined in terms of itself
            share - alpha | at(nu, 999) - alpha | line 3 | no value of nu in 999
            share - alpha | lag(share) - alpha | line 2, micro | each row
            share - alpha | system(share) | line 3 | no function system
            cluster: household | weight: alpha | line 4 | not on the parameter alpha
            cluster: household | keep: share > 9 | too few rows | 0 that pass keep
            cluster: household | hac: some | line 4 | auto or a whole number
            cluster: household | 'let: {u: }' | line 4 | the formula is missing
            """)
    void aMistakeNamesItsPlaceAndCause(String right, String wrong, String place, String cause) {
        Path model = write(folder, "model.yaml", PORTFOLIO.replace(right, wrong));
        assertThatThrownBy(() -> portfolio(model))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("model.yaml")
                .hasMessageContainingAll(place, cause);
    }

    @Test
    void aChainOfEqualitiesIsAJointTest() {
        String model = "micro: {parameters: {a: 0, b: 0}, moments: [lnhr - a, lnwg - b]}\ntests:\n";
        Results results = run(model + "  list: [a = 7, b = 7]\n  chain: a = b = 7\n  doubled: a == b == 7\n");
        double[] statistics = table(results, "tests").numbers("statistic");
        assertThat(table(results, "tests").numbers("df")).containsExactly(2, 2, 2);
        assertThat(statistics[1] / statistics[0]).isCloseTo(1, within(1e-9));
        assertThat(statistics[2]).isEqualTo(statistics[1]);
        assertThatThrownBy(() -> run(model + "  both: a == 0 & b == 0\n")).hasMessageContaining("as a list");
    }

    @Test
    void aFormulaInsideBracesMayHoldCommas() {
        Results results = run("""
                micro:
                  id: id
                  weight: 1 + kids
                  keep: age >= 30
                  let: {u: lnhr - a - b * lag(lnwg, 2), z: lag(lnwg, 2)}
                  parameters: {a: 0, b: 0}
                  moments: [u, u * z]
                derived: {larger: ifelse(a > b, a, b), same: b}
                """);
        assertValue(results, "larger", 7.5825797821, 0.0561998737);
        assertValue(results, "same", 0.0301270718, 0.0207549031);
    }

    @Test
    void errorsThatWouldVanishAreRefusedOrFlagged() {
        String macro = "macro: {parameters: {m: 0}, moments: [unemp - m], hac: ";
        assertThatThrownBy(() -> run(macro + "1000}"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("fewer lags than periods");
        assertThat(warnings(run(macro + "100}"))).anyMatch(text -> text.contains("100 Newey-West lags"));
        assertThatThrownBy(
                        () -> run(
                                "micro: {parameters: {m: 0}, moments: [lnhr - m, lnwg - m], keep: year == 1980, cluster: year}"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("one cluster");
    }

    @Test
    void anUnidentifiedOrUnsolvableModelGivesNoNumbers() {
        assertThatThrownBy(() -> run("""
                        micro:
                          parameters: {a: 1, b: 1, c: 0}
                          moments: [lnhr - a * b, lnwg * (lnhr - a * b), age - c]
                        """))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("singular")
                .hasMessageContaining("a, b.");
        assertThatThrownBy(() -> run("micro: {parameters: {a: 1}, moments: [lnhr + exp(a)]}"))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("did not converge");
    }

    private Results portfolio(Path model) {
        return Runs.estimate(model, Examples.portfolio(200, 40, RandomStream.of(1)), Map.of());
    }

    private Results run(String model) {
        return Runs.estimate(
                MemoryInputs.empty()
                        .with("model", write(folder, "model.yaml", model))
                        .with("micro", DATA.resolve("panel.csv"))
                        .with("macro", DATA.resolve("macro.csv")),
                Map.of());
    }

    private static void assertValue(Results results, String name, double estimate, double error) {
        assertThat(value(results, name).estimate()).isCloseTo(estimate, within(1e-7));
        assertThat(value(results, name).standardError()).isCloseTo(error, within(1e-7));
    }
}
