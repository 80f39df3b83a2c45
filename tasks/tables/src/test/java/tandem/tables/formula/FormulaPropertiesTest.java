package tandem.tables.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import tandem.numerics.BadInputException;
import tandem.numerics.RandomStream;
import tandem.tables.Table;

class FormulaPropertiesTest {
    private static final List<String> NAMES = List.of("a", "odd `name");
    private static final List<String> LEAVES = List.of("a", "a", "`odd ``name`", "0.7", "2");
    // Each is smooth and bounded in slope wherever its arguments are.
    private static final List<String> SMOOTH = List.of(
            "# + #",
            "# - #",
            "(#) * (#)",
            "-(#)",
            "(#) / (2 + (#)^2)",
            "exp(tanh(#))",
            "log(1 + (#)^4)",
            "sqrt(1 + (#)^2)",
            "(2 + sin(#))^cos(#)",
            "asinh(#)",
            "qnorm(0.1 + 0.8 * plogis(#))",
            "pnorm(#)",
            "dnorm(#)",
            "abs(sin(#) - 2)",
            "min(tanh(#), 3 + tanh(#))",
            "max(tanh(#), 3 + tanh(#))",
            "ifelse(a > 0 & !(a == 9) | a < -1, #, #)");

    private static String random(RandomStream stream, int depth) {
        if (depth == 0) {
            return LEAVES.get(stream.nextInt(LEAVES.size()));
        }
        StringBuilder text = new StringBuilder();
        for (char c : SMOOTH.get(stream.nextInt(SMOOTH.size())).toCharArray()) {
            text.append(c == '#' ? random(stream, depth - 1) : String.valueOf(c));
        }
        return text.toString();
    }

    @Property(tries = 300, seed = "1")
    void derivativesMatchDifferences(@ForAll long seed) {
        Formula formula = Formula.parse(random(RandomStream.of(seed), 3));
        double step = 1e-5;
        double difference =
                (formula.evaluate(NAMES, 0.6 + step, -0.3) - formula.evaluate(NAMES, 0.6 - step, -0.3)) / (2 * step);
        assertThat(formula.derivative("a").evaluate(NAMES, 0.6, -0.3))
                .isCloseTo(difference, within(1e-6 * (1 + Math.abs(difference))));
    }

    @Property(tries = 300, seed = "2")
    void printedFormulasReadBack(@ForAll long seed) {
        Formula derived = Formula.parse(random(RandomStream.of(seed), 3)).derivative("a");
        assertThat(Formula.parse(derived.toString()).evaluate(NAMES, 0.6, -0.3))
                .isCloseTo(derived.evaluate(NAMES, 0.6, -0.3), within(0.0));
    }

    @Property(tries = 200, seed = "3")
    void columnsAndParametersGiveTheSameValue(@ForAll long seed) {
        Formula formula = Formula.parse(random(RandomStream.of(seed), 4));
        Scope row = Scope.of(Table.empty().with(NAMES.get(1), new double[] {-0.3}));
        double[][] values = Program.compile(List.of(formula, formula.derivative("a")), List.of("a"), row)
                .evaluate(0.6);
        assertThat(values[0][0]).isEqualTo(formula.evaluate(NAMES, 0.6, -0.3));
        assertThat(values[1][0]).isEqualTo(formula.derivative("a").evaluate(NAMES, 0.6, -0.3));
    }

    @Property(tries = 2000, seed = "4")
    void mutatedTextGivesValuesOrAClearError(@ForAll long seed) {
        RandomStream stream = RandomStream.of(seed);
        String[] pieces = "( ) , \" ' ` . ! == %in% %% ^ - e 9 \0 \u00e9 \ud83d s 's' lag( at( NA c(".split(" ");
        StringBuilder text = new StringBuilder(random(stream, 2));
        for (int edits = 1 + stream.nextInt(3); edits > 0; edits--) {
            int place = stream.nextInt(text.length());
            text.replace(place, place + stream.nextInt(3), pieces[stream.nextInt(pieces.length)]);
        }
        Table table = Table.empty()
                .with("a", new double[] {1, Double.NaN})
                .with(NAMES.get(1), new double[] {0, 1e308})
                .with("s", List.of("s", ""));
        try {
            assertThat(Formula.parse(text.toString()).evaluate(table)).hasSize(2);
        } catch (BadInputException e) {
            assertThat(e.getMessage()).containsPattern("position \\d+|olumn|available|holds numbers|macro data");
        }
    }
}
