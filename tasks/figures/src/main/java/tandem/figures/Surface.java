package tandem.figures;

/** A function of two variables in three dimensions, coloured by height, with the least x and y nearest the reader. */
public final class Surface implements Plot {
    final Axis right;
    final Axis left;
    final Axis values;
    final Grid grid;

    private Surface(Axis right, Axis left, Axis values, Grid grid) {
        this.right = right;
        this.left = left;
        this.values = values;
        this.grid = grid;
    }

    /** The heights {@code z[i][j]} over the points {@code (x[i], y[j])}; x runs back to the right, y to the left. */
    public static Surface of(Axis xAxis, Axis yAxis, Axis zAxis, double[] x, double[] y, double[][] z) {
        return new Surface(xAxis, yAxis, zAxis, Grid.of(xAxis, yAxis, x, y, z));
    }
}
