package tandem.numerics.internal;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * A mutable view of a dense matrix from some row and column on, with a register-blocked product. Rows are padded, and a
 * product rounds its number of columns up to a multiple of four, so it may write up to three columns more than asked.
 * Every entry is one chain of fused multiply-adds in a fixed order, whatever the vector width.
 */
public record Tile(double[] data, int offset, int rowStep, int columnStep) {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() >= 4 ? DoubleVector.SPECIES_256 : DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    public static Tile zeros(int rows, int columns) {
        int step = (columns + 6) & ~3;
        return new Tile(new double[Math.max(1, rows) * step], 0, step, 1);
    }

    public static Tile of(double[][] rows) {
        Tile tile = zeros(rows.length, rows.length == 0 ? 0 : rows[0].length);
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, tile.data, i * tile.rowStep, rows[i].length);
        }
        return tile;
    }

    public double[][] toArray(int rows, int columns) {
        double[][] result = new double[rows][columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                result[i][j] = get(i, j);
            }
        }
        return result;
    }

    /** The view whose first entry is this one's (row, column). */
    public Tile from(int row, int column) {
        return new Tile(data, at(row, column), rowStep, columnStep);
    }

    /** A view to read single entries from, or to use as the left factor of a product. */
    public Tile transposed() {
        return new Tile(data, offset, columnStep, rowStep);
    }

    public double get(int row, int column) {
        return data[at(row, column)];
    }

    public void set(int row, int column, double value) {
        data[at(row, column)] = value;
    }

    public void add(int row, int column, double value) {
        data[at(row, column)] += value;
    }

    /** Zeroes whole rows of a view that starts in the first column. */
    public void clear(int rows) {
        Arrays.fill(data, offset, offset + rows * rowStep, 0);
    }

    public void copy(Tile source, int rows, int columns) {
        for (int i = 0; i < rows; i++) {
            if (source.columnStep == 1) {
                System.arraycopy(source.data, source.at(i, 0), data, at(i, 0), columns);
            } else {
                for (int j = 0, to = at(i, 0), from = source.at(i, 0); j < columns; j++, from += source.columnStep) {
                    data[to + j] = source.data[from];
                }
            }
        }
    }

    /** Adds {@code sign} A B, for A of rows x depth and B of depth x columns; the sign is 1 or -1. */
    public void addProduct(double sign, Tile a, Tile b, int rows, int columns, int depth) {
        int width = (columns + 3) & ~3;
        int i = 0;
        for (; i + 4 <= rows; i += 4) {
            int j = 0;
            for (; j + 2 * LANES <= width; j += 2 * LANES) {
                fourByTwo(sign, a, b, i, j, depth);
            }
            for (; j < width; j += LANES) {
                fourByOne(sign, a, b, i, j, depth);
            }
        }
        for (; i < rows; i++) {
            int j = 0;
            for (; j + 4 * LANES <= width; j += 4 * LANES) {
                oneByFour(sign, a, b, i, j, depth);
            }
            for (; j < width; j += LANES) {
                oneByOne(sign, a, b, i, j, depth);
            }
        }
    }

    /** Adds X'X to the upper triangle, and to some entries just below it, for X of depth x size. */
    public void addGram(Tile x, int size, int depth) {
        for (int k = 0; k < depth; k += 64) {
            for (int i = 0; i < size; i += 8) {
                Tile rest = x.from(k, i);
                from(i, i)
                        .addProduct(
                                1, rest.transposed(), rest, Math.min(8, size - i), size - i, Math.min(64, depth - k));
            }
        }
    }

    /**
     * For rows [A | B], with A of size x size given by its upper triangle and A = U'U, leaves [U | U^-T B]. Entries
     * below the diagonal are left meaningless.
     *
     * @return log det A, or NaN unless A is positive definite
     */
    public double eliminate(int size, int columns) {
        double determinant = 1;
        long exponent = 0;
        for (int block = 0; block < size; block += 4) {
            int rows = Math.min(4, size - block);
            Tile above = from(0, block);
            for (int k = 0; k < block; k += 64) {
                Tile part = above.from(k, 0);
                from(block, block)
                        .addProduct(-1, part.transposed(), part, rows, columns - block, Math.min(64, block - k));
            }
            for (int i = block; i < block + rows; i++) {
                double pivot = finishRow(block, i, columns);
                if (!(pivot > 0)) {
                    return Double.NaN;
                }
                determinant *= pivot;
                int power = Math.getExponent(determinant);
                determinant = Math.scalb(determinant, -power);
                exponent += power;
            }
        }
        return StrictMath.log(determinant) + exponent * 0.6931471805599453;
    }

    /** Replaces B, of size x columns, by U^-T B, where this is a factor U left by {@link #eliminate}. */
    public void solveTransposed(Tile b, int size, int columns) {
        for (int block = 0; block < size; block += 4) {
            int rows = Math.min(4, size - block);
            b.from(block, 0).addProduct(-1, from(0, block).transposed(), b, rows, columns, block);
            for (int i = block; i < block + rows; i++) {
                b.from(i, 0).addProduct(-1, from(block, i).transposed(), b.from(block, 0), 1, columns, i - block);
                double scale = 1 / get(i, i);
                for (int j = b.at(i, 0), end = j + columns; j < end; j++) {
                    b.data[j] *= scale;
                }
            }
        }
    }

    /** Takes the earlier rows of its block of four out of row i and scales it; returns its pivot. */
    private double finishRow(int block, int i, int columns) {
        double[] x = data;
        int row = at(i, 0);
        int earlier = i - block;
        int first = at(block, 0);
        int second = earlier > 1 ? first + rowStep : first;
        int third = earlier > 2 ? second + rowStep : first;
        double a = earlier > 0 ? -x[first + i] : 0;
        double b = earlier > 1 ? -x[second + i] : 0;
        double c = earlier > 2 ? -x[third + i] : 0;
        double pivot = x[row + i] - a * a - b * b - c * c;
        double scale = 1 / Math.sqrt(pivot);
        for (int j = block, end = (columns + 3) & ~3; j < end; j += LANES) {
            DoubleVector sum = load(x, first + j).fma(splat(a), load(x, row + j));
            sum = load(x, second + j).fma(splat(b), sum);
            load(x, third + j).fma(splat(c), sum).mul(splat(scale)).intoArray(x, row + j);
        }
        return pivot;
    }

    private void fourByTwo(double sign, Tile a, Tile b, int i, int j, int depth) {
        DoubleVector c00 = DoubleVector.zero(SPECIES);
        DoubleVector c01 = c00;
        DoubleVector c10 = c00;
        DoubleVector c11 = c00;
        DoubleVector c20 = c00;
        DoubleVector c21 = c00;
        DoubleVector c30 = c00;
        DoubleVector c31 = c00;
        double[] left = a.data;
        double[] right = b.data;
        int step = a.rowStep;
        for (int k = 0, p = a.at(i, 0), q = b.at(0, j); k < depth; k++, p += a.columnStep, q += b.rowStep) {
            DoubleVector b0 = load(right, q);
            DoubleVector b1 = load(right, q + LANES);
            DoubleVector x = splat(left[p]);
            c00 = x.fma(b0, c00);
            c01 = x.fma(b1, c01);
            x = splat(left[p + step]);
            c10 = x.fma(b0, c10);
            c11 = x.fma(b1, c11);
            x = splat(left[p + 2 * step]);
            c20 = x.fma(b0, c20);
            c21 = x.fma(b1, c21);
            x = splat(left[p + 3 * step]);
            c30 = x.fma(b0, c30);
            c31 = x.fma(b1, c31);
        }
        double[] out = data;
        DoubleVector s = splat(sign);
        int o = at(i, j);
        c00.fma(s, load(out, o)).intoArray(out, o);
        c01.fma(s, load(out, o + LANES)).intoArray(out, o + LANES);
        o += rowStep;
        c10.fma(s, load(out, o)).intoArray(out, o);
        c11.fma(s, load(out, o + LANES)).intoArray(out, o + LANES);
        o += rowStep;
        c20.fma(s, load(out, o)).intoArray(out, o);
        c21.fma(s, load(out, o + LANES)).intoArray(out, o + LANES);
        o += rowStep;
        c30.fma(s, load(out, o)).intoArray(out, o);
        c31.fma(s, load(out, o + LANES)).intoArray(out, o + LANES);
    }

    private void fourByOne(double sign, Tile a, Tile b, int i, int j, int depth) {
        DoubleVector c0 = DoubleVector.zero(SPECIES);
        DoubleVector c1 = c0;
        DoubleVector c2 = c0;
        DoubleVector c3 = c0;
        double[] left = a.data;
        int step = a.rowStep;
        for (int k = 0, p = a.at(i, 0), q = b.at(0, j); k < depth; k++, p += a.columnStep, q += b.rowStep) {
            DoubleVector x = load(b.data, q);
            c0 = splat(left[p]).fma(x, c0);
            c1 = splat(left[p + step]).fma(x, c1);
            c2 = splat(left[p + 2 * step]).fma(x, c2);
            c3 = splat(left[p + 3 * step]).fma(x, c3);
        }
        DoubleVector s = splat(sign);
        int o = at(i, j);
        c0.fma(s, load(data, o)).intoArray(data, o);
        c1.fma(s, load(data, o + rowStep)).intoArray(data, o + rowStep);
        c2.fma(s, load(data, o + 2 * rowStep)).intoArray(data, o + 2 * rowStep);
        c3.fma(s, load(data, o + 3 * rowStep)).intoArray(data, o + 3 * rowStep);
    }

    private void oneByFour(double sign, Tile a, Tile b, int i, int j, int depth) {
        DoubleVector c0 = DoubleVector.zero(SPECIES);
        DoubleVector c1 = c0;
        DoubleVector c2 = c0;
        DoubleVector c3 = c0;
        double[] right = b.data;
        for (int k = 0, p = a.at(i, 0), q = b.at(0, j); k < depth; k++, p += a.columnStep, q += b.rowStep) {
            DoubleVector x = splat(a.data[p]);
            c0 = x.fma(load(right, q), c0);
            c1 = x.fma(load(right, q + LANES), c1);
            c2 = x.fma(load(right, q + 2 * LANES), c2);
            c3 = x.fma(load(right, q + 3 * LANES), c3);
        }
        DoubleVector s = splat(sign);
        int o = at(i, j);
        c0.fma(s, load(data, o)).intoArray(data, o);
        c1.fma(s, load(data, o + LANES)).intoArray(data, o + LANES);
        c2.fma(s, load(data, o + 2 * LANES)).intoArray(data, o + 2 * LANES);
        c3.fma(s, load(data, o + 3 * LANES)).intoArray(data, o + 3 * LANES);
    }

    private void oneByOne(double sign, Tile a, Tile b, int i, int j, int depth) {
        DoubleVector sum = DoubleVector.zero(SPECIES);
        for (int k = 0, p = a.at(i, 0), q = b.at(0, j); k < depth; k++, p += a.columnStep, q += b.rowStep) {
            sum = splat(a.data[p]).fma(load(b.data, q), sum);
        }
        int o = at(i, j);
        sum.fma(splat(sign), load(data, o)).intoArray(data, o);
    }

    private static DoubleVector load(double[] values, int at) {
        return DoubleVector.fromArray(SPECIES, values, at);
    }

    private static DoubleVector splat(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    private int at(int row, int column) {
        return offset + row * rowStep + column * columnStep;
    }
}
