package tandem.figures;

import java.util.ArrayList;
import java.util.List;
import tandem.figures.Layer.Kind;

/**
 * Estimates or bars by category, with several series side by side. Each series has one value a category, NaN where it
 * has none. Each method adds to this chart and returns it.
 *
 * <pre>{@code
 * CategoryChart.of(List.of("Levels", "Differences"), Axis.linear("Variance"))
 *         .estimates("Standard", estimate, lower, upper)
 *         .referenceLine(0)
 *         .horizontal();
 * }</pre>
 */
public final class CategoryChart implements Plot {
    final Axis categories;
    final Axis values;
    final List<Layer> layers = new ArrayList<>();
    boolean stacked;
    boolean horizontal;

    private CategoryChart(Axis categories, Axis values) {
        this.categories = categories;
        this.values = values;
    }

    /** An empty chart whose categories need no label of their own. */
    public static CategoryChart of(List<String> categories, Axis values) {
        return of("", categories, values);
    }

    public static CategoryChart of(String label, List<String> categories, Axis values) {
        return new CategoryChart(Axis.categories(label, categories), values);
    }

    /** Points with intervals. */
    public CategoryChart estimates(String series, double[] estimate, double[] lower, double[] upper) {
        return add(new Layer(Kind.POINTS, series, categories.ticks, estimate, lower, upper));
    }

    public CategoryChart points(String series, double[] heights) {
        return add(new Layer(Kind.POINTS, series, categories.ticks, heights));
    }

    /** Bars from zero. */
    public CategoryChart bars(String series, double[] heights) {
        return add(new Layer(Kind.BARS, series, categories.ticks, heights));
    }

    /** Bars from zero, with intervals. */
    public CategoryChart bars(String series, double[] heights, double[] lower, double[] upper) {
        return add(new Layer(Kind.BARS, series, categories.ticks, heights, lower, upper));
    }

    /** A thin grey line across the categories, as at zero. */
    public CategoryChart referenceLine(double value) {
        return referenceLine("", value);
    }

    /** A dashed line across the categories, with an entry in the legend. */
    public CategoryChart referenceLine(String name, double value) {
        return add(new Layer(Kind.HORIZONTAL, name, Layer.missing(1), new double[] {value}));
    }

    /** Puts the bars of a category on top of each other, the negative ones below zero. */
    public CategoryChart stacked() {
        stacked = true;
        return this;
    }

    /** Lists the categories from the top down, which suits long names. */
    public CategoryChart horizontal() {
        horizontal = true;
        return this;
    }

    private CategoryChart add(Layer layer) {
        layers.add(layer);
        return this;
    }
}
