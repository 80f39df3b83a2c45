package tandem.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import tandem.numerics.Matrices;
import tandem.numerics.RandomStream;

class TileTest {
    @Property(tries = 40, seed = "1")
    void productEqualsThePlainOne(
            @ForAll @IntRange(min = 1, max = 23) int rows,
            @ForAll @IntRange(min = 1, max = 37) int columns,
            @ForAll @IntRange(min = 1, max = 9) int depth) {
        double[][] a = normals(depth, rows, 1);
        double[][] b = normals(depth, columns, 2);
        Tile product = Tile.zeros(rows, columns);
        product.addProduct(1, Tile.of(a).transposed(), Tile.of(b), rows, columns, depth);
        assertClose(product.toArray(rows, columns), Matrices.multiply(Matrices.transpose(a), b));
    }

    @Property(tries = 12, seed = "1")
    void eliminationIsACholeskySolve(@ForAll @IntRange(min = 1, max = 75) int size) {
        double[][] x = normals(size + 70, size, 3);
        double[][] b = normals(size, 5, 4);
        double[][] lower = Matrices.cholesky(Matrices.multiply(Matrices.transpose(x), x));
        double[][] expected = Matrices.multiply(Matrices.inverse(lower), b);
        double logDeterminant = 0;
        for (int i = 0; i < size; i++) {
            logDeterminant += 2 * StrictMath.log(lower[i][i]);
        }
        Tile system = Tile.zeros(size, size + 5);
        system.addGram(Tile.of(x), size, x.length);
        system.from(0, size).copy(Tile.of(b), size, 5);

        assertThat(system.eliminate(size, size + 5)).isCloseTo(logDeterminant, within(1e-9));
        assertClose(system.from(0, size).toArray(size, 5), expected);
        Tile later = Tile.of(b);
        system.solveTransposed(later, size, 5);
        assertClose(later.toArray(size, 5), expected);
    }

    @Test
    void anIndefiniteMatrixHasNoDeterminant() {
        assertThat(Tile.of(new double[][] {{1, 2}, {2, 1}}).eliminate(2, 2)).isNaN();
    }

    private static double[][] normals(int rows, int columns, int seed) {
        double[][] values = new double[rows][];
        for (int i = 0; i < rows; i++) {
            values[i] = RandomStream.of(seed).child(i).normals(columns);
        }
        return values;
    }

    private static void assertClose(double[][] actual, double[][] expected) {
        for (int i = 0; i < expected.length; i++) {
            assertThat(actual[i]).containsExactly(expected[i], within(1e-10));
        }
    }
}
