package tandem.operators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tandem.numerics.BadInputException;
import tandem.tables.formula.Formula;

class OptionsTest {
    record Window(@Option("The first year.") Optional<Integer> firstYear) {}

    record Example(
            @Option(value = "Lags.", min = 0) int maxLag,
            @Option(value = "A level.", orElse = "0.90") double level,
            @Option(value = "A size.", orElse = "quick") Scorecard.Size size,
            @Option(value = "Horizons.", orElse = "1, 2") List<Integer> horizons,
            @Option(value = "A filter.", orElse = "1") Formula keep,
            Window window) {}

    @Test
    void spellingsOfOneValueShareAKey() {
        Example plain = Options.parse(Example.class, Map.of("max_lag", "10"));
        Example spelled = Options.parse(
                Example.class, Map.of("max_lag", " 1e1", "level", ".9", "size", "QUICK", "first_year", ""));
        assertThat(Options.canonical(spelled))
                .isEqualTo(Options.canonical(plain))
                .containsEntry("level", "0.9")
                .containsEntry("horizons", "1,2")
                .containsEntry("first_year", "");
    }

    @ParameterizedTest
    @CsvSource({
        "max_lag,'',is required",
        "max_lag,-1,at least 0",
        "max_lag,1.5,is not a whole number",
        "level,NaN,is not a number",
        "size,papr,Did you mean paper?",
        "keep,1 +,Option keep",
        "levl,1,Did you mean level?"
    })
    void aBadOptionIsNamed(String name, String value, String message) {
        Map<String, String> given = name.equals("max_lag") ? Map.of(name, value) : Map.of("max_lag", "1", name, value);
        assertThatThrownBy(() -> Options.parse(Example.class, given))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(name)
                .hasMessageContaining(message);
    }

    /** Tasks are run from their canonical options, so those must mean what the user's did. */
    @Test
    void everyOperatorsDefaultsSurviveTheirCanonicalSpelling() {
        for (Operator<?> operator : Operators.all()) {
            Class<? extends Record> type = operator.signature().options();
            if (Options.describe(type).stream().noneMatch(Options.Description::required)) {
                Map<String, String> canonical = Options.canonical(Options.parse(type, Map.of()));
                assertThat(Options.canonical(Options.parse(type, canonical)))
                        .as(type.getName())
                        .isEqualTo(canonical);
            }
        }
    }
}
