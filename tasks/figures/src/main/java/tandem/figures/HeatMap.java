package tandem.figures;

import java.util.List;

/** Values on a grid as colours, grey where missing, with a colour bar. The axis of the values labels the bar and may fix its ends. */
public final class HeatMap implements Plot {
    final Axis horizontal;
    final Axis vertical;
    final Axis values;
    final Grid grid;
    double centre = Double.NaN;

    private HeatMap(Axis horizontal, Axis vertical, Axis values, Grid grid) {
        this.horizontal = horizontal;
        this.vertical = vertical;
        this.values = values;
        this.grid = grid;
    }

    /** Cells around the points {@code (x[i], y[j])}, coloured by {@code z[i][j]}. */
    public static HeatMap of(Axis xAxis, Axis yAxis, Axis zAxis, double[] x, double[] y, double[][] z) {
        return new HeatMap(xAxis, yAxis, zAxis, Grid.of(xAxis, yAxis, x, y, z));
    }

    /** A matrix as it is printed: {@code z[row][column]}, with the first row on top. */
    public static HeatMap ofMatrix(List<String> rows, List<String> columns, Axis zAxis, double[][] z) {
        Axis across = Axis.categories("", columns);
        Axis down = Axis.categories("", rows);
        double[][] byRow = Grid.of(down, across, down.ticks, across.ticks, z).z();
        double[][] byColumn = new double[columns.size()][rows.size()];
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < columns.size(); column++) {
                byColumn[column][row] = byRow[row][column];
            }
        }
        return of(across, down, zAxis, across.ticks, down.ticks, byColumn);
    }

    /** Colours this map blue below the centre and red above it, in place of one scale from dark to light. */
    public HeatMap diverging(double centre) {
        this.centre = centre;
        return this;
    }
}
