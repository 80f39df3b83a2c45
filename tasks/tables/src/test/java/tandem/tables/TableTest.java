package tandem.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import tandem.numerics.BadInputException;

class TableTest {
    private final int[] ids = {7, -2, 9};
    private final Table compact = Table.empty().withSharedIntegers("id", ids).withConstant("weight", 0.5);
    private final Table plain = Table.empty().with("id", ids).with("weight", new double[] {0.5, 0.5, 0.5});

    @Test
    void integersAndConstantsReadAsTheirDoublesDo() {
        assertThat(compact).isEqualTo(plain).hasSameHashCodeAs(plain);
        assertThat(compact.select(new int[] {2, 0})).isEqualTo(plain.select(new int[] {2, 0}));
        assertThat(compact.texts("id")).containsExactly("7", "-2", "9");
        assertThat(compact.constant("weight")).hasValue(0.5);
        assertThat(plain.constant("weight")).isEmpty();
    }

    @Test
    void onlySharedIntegersAreTheTablesOwn() {
        assertThat(compact.sharedIntegers("id")).isSameAs(ids);
        assertThat(compact.integers("id")).isEqualTo(ids).isNotSameAs(ids);
        assertThat(plain.sharedIntegers("id")).isEqualTo(ids);
    }

    @Test
    void someRowsAreCopiedFromAnyFormOfNumbers() {
        for (Table table : List.of(compact, plain)) {
            double[] into = new double[3];
            table.copyNumbers("id", 1, into, 2);
            assertThat(into).containsExactly(-2, 9, 0);
            table.copyNumbers("weight", 2, into, 1);
            assertThat(into).containsExactly(0.5, 9, 0);
            assertThatThrownBy(() -> table.copyNumbers("weight", 2, into, 2))
                    .isInstanceOf(IndexOutOfBoundsException.class);
        }
        Table named = compact.with("name", List.of("a", "b", "c"));
        assertThat(named.names()).filteredOn(named::isNumeric).containsExactly("id", "weight");
        assertThatThrownBy(() -> named.copyNumbers("name", 0, new double[1], 1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("holds text");
    }
}
