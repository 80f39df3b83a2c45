package tandem.figures.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import tandem.tables.Table;

class RoundingTest {
    @Test
    void yearsIdsAndCountsKeepTheirDigits() {
        assertThat(shown("first", 1967, 2020)).containsExactly("1967", "2020");
        assertThat(shown("t", 2001.25, 2001 + 1 / 12.0)).containsExactly("2001.25", "2001.08");
        assertThat(shown("rows", 1234567, 12)).containsExactly("1,234,567", "12");
        assertThat(shown("person_id", 1234567)).containsExactly("1234567");
    }

    @Test
    void aColumnSharesItsDecimals() {
        assertThat(shown("x", 0.12345, -0.5, 0.04321, Double.NaN)).containsExactly("0.123", "−0.500", "0.043", "");
        assertThat(shown("quantile", 0.1, 0.1 + 0.2, 0.9)).containsExactly("0.1", "0.3", "0.9");
        assertThat(shown("r_hat", 1.00012, 1.00341)).containsExactly("1.0001", "1.0034");
    }

    @Test
    void extremesAreNotLost() {
        assertThat(shown("x", 0.512, 0.25, 0.3, -0.000034, 1.3e-9, Double.NEGATIVE_INFINITY))
                .containsExactly("0.512", "0.250", "0.300", "−0.000034", "1.3×10<sup>−9</sup>", "−∞");
    }

    @Test
    void publishedNumbersStandAsPublished() {
        Table table = Table.withHeader("cell", "published")
                .row("a", 0.00785)
                .row("b", 0.9612)
                .row("c", 1500)
                .build();
        Rounding rounding = Rounding.of(table, "published");
        assertThat(rounding.cells()).extracting(Numeral::html).containsExactly("0.00785", "0.9612", "1500");
        assertThat(rounding.padding(2)).isEqualTo(".00000");
    }

    @Property(tries = 300, seed = "1")
    void everyCellKeepsItsSignAndSize(@ForAll long seed) {
        Random random = new Random(seed);
        double[] values = random.doubles(1 + random.nextInt(6), -1, 1)
                .map(value -> value * StrictMath.pow(10, random.nextInt(-12, 20)))
                .toArray();
        List<Numeral> cells = Rounding.of(Table.empty().with("x", values), "x").cells();
        for (int i = 0; i < values.length; i++) {
            Numeral cell = cells.get(i);
            double read = Double.parseDouble(cell.digits().replace(",", "") + "e" + cell.exponent());
            assertThat(read / values[i]).isCloseTo(1, within(0.34));
        }
    }

    private static List<String> shown(String name, double... values) {
        return Rounding.of(Table.empty().with(name, values), name).cells().stream()
                .map(Numeral::html)
                .toList();
    }
}
