package tandem.figures;

import java.util.ArrayList;
import java.util.List;

/**
 * Titled plots in a grid, filled row by row, above one legend. Each method changes this figure and returns it.
 *
 * <pre>{@code
 * Panels.inColumns(2).add("Recession", first).add("Expansion", second).sharedY();
 * }</pre>
 */
public final class Panels implements Figure {
    final int columns;
    final List<String> titles = new ArrayList<>();
    final List<Plot> plots = new ArrayList<>();
    boolean sharedX;
    boolean sharedY;

    private Panels(int columns) {
        this.columns = columns;
    }

    /** An empty grid. Up to three columns fit the width of a page; more make the figure wider. */
    public static Panels inColumns(int columns) {
        return new Panels(Math.max(1, columns));
    }

    public Panels add(String title, Plot plot) {
        titles.add(title);
        plots.add(plot);
        return this;
    }

    /** Gives every {@link Chart} the same range of x. */
    public Panels sharedX() {
        sharedX = true;
        return this;
    }

    /** Gives every plot the same range of values: a chart's y, a heat map's colours, a surface's heights. */
    public Panels sharedY() {
        sharedY = true;
        return this;
    }
}
