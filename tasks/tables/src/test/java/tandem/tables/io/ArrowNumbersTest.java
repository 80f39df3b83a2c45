package tandem.tables.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.tables.Table;

class ArrowNumbersTest {
    private static final int ROWS = 2 * ArrowNumbers.PIECE + 3;

    @Test
    void aLongTableComesBackCompactAndWritesTheBytesOfItsDoubles() {
        int[] ids = IntStream.range(-5, ROWS - 5).toArray();
        Table plain = Table.empty().with("first", filled(2.5)).with("id", ids).with("weight", filled(1));
        byte[] bytes = Sample.written(plain, ArrowTables::write);
        Table back = ArrowTables.read(Sample.source(bytes));
        assertThat(back.constant("weight")).hasValue(1);
        assertThat(back.sharedIntegers("id")).isSameAs(back.sharedIntegers("id"));
        assertThat(Sample.written(back, ArrowTables::write)).isEqualTo(bytes);
        assertThat(back).isEqualTo(plain);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.0, 0.5, 3, 0x1p31, -0x1p31, Double.NaN, Double.POSITIVE_INFINITY})
    void oneOddCellSurvivesWhereverItIs(double odd) {
        for (int row : new int[] {0, ArrowNumbers.PIECE - 1, ArrowNumbers.PIECE, ROWS - 1}) {
            double[] values = filled(0);
            values[row] = odd;
            Table table =
                    Table.empty().with("zero", filled(0)).with("x", values).with("all", filled(odd));
            byte[] bytes = Sample.written(table, ArrowTables::write);
            assertThat(ArrowTables.read(Sample.source(bytes))).isEqualTo(table);
        }
    }

    private static double[] filled(double value) {
        double[] values = new double[ROWS];
        Arrays.fill(values, value);
        return values;
    }
}
