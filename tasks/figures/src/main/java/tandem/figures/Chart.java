package tandem.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tandem.figures.Layer.Kind;

/**
 * Lines, bands, points and histograms on two numeric axes. Each method adds to this chart and returns it.
 *
 * <pre>{@code
 * Chart.of(Axis.years(""), Axis.linear("Factor"))
 *         .span("Recession", 2007.75, 2009.5)
 *         .band("90% band", years, lower, upper)
 *         .line("Posterior mean", years, mean)
 *         .horizontalLine(0);
 * }</pre>
 *
 * <p>A series' name sets its colour and its one entry in the legend, in every panel; an empty name has no entry. A band
 * whose name no line shares takes the colour of the line added next, or else of the one before. Bands lie behind lines,
 * whatever the order of the calls.
 */
public final class Chart implements Plot {
    final Axis horizontal;
    final Axis vertical;
    final List<Layer> layers = new ArrayList<>();

    private Chart(Axis horizontal, Axis vertical) {
        this.horizontal = horizontal;
        this.vertical = vertical;
    }

    /** An empty chart with two linear axes. */
    public static Chart of(String xLabel, String yLabel) {
        return of(Axis.linear(xLabel), Axis.linear(yLabel));
    }

    public static Chart of(Axis x, Axis y) {
        return new Chart(x, y);
    }

    /** A solid line, broken at missing values; a value with no neighbour shows as a dot. */
    public Chart line(String series, double[] x, double[] y) {
        return add(new Layer(Kind.LINE, series, x, y));
    }

    public Chart dashedLine(String series, double[] x, double[] y) {
        return add(new Layer(Kind.DASHED, series, x, y));
    }

    public Chart dottedLine(String series, double[] x, double[] y) {
        return add(new Layer(Kind.DOTTED, series, x, y));
    }

    /** A translucent band, broken at missing values. One that is missing throughout has no entry in the legend. */
    public Chart band(String series, double[] x, double[] lower, double[] upper) {
        return add(new Layer(Kind.BAND, series, x, Layer.missing(x.length), lower, upper));
    }

    public Chart points(String series, double[] x, double[] y) {
        return add(new Layer(Kind.POINTS, series, x, y));
    }

    /** Points with vertical intervals. */
    public Chart estimates(String series, double[] x, double[] estimate, double[] lower, double[] upper) {
        return add(new Layer(Kind.POINTS, series, x, estimate, lower, upper));
    }

    /** The density of a sample, in bins of equal width from its least value to its greatest. */
    public Chart histogram(String series, double[] sample, int bins) {
        if (bins < 1) {
            throw new IllegalArgumentException("A histogram needs at least one bin, not " + bins + ".");
        }
        double[] values =
                Arrays.stream(sample).filter(Double::isFinite).sorted().toArray();
        if (values.length == 0) {
            return this;
        }
        double range = values[values.length - 1] - values[0];
        double width = range > 0 ? range / bins : 1;
        double start = range > 0 ? values[0] : values[0] - 0.5;
        double[] density = new double[range > 0 ? bins : 1];
        for (double value : values) {
            density[Math.min(density.length - 1, (int) ((value - start) / width))] += 1 / (width * values.length);
        }
        double[] edges = new double[density.length + 1];
        Arrays.setAll(edges, i -> start + i * width);
        return histogram(series, edges, density);
    }

    /** A histogram already counted, with one more edge than heights. */
    public Chart histogram(String series, double[] edges, double[] heights) {
        int bins = heights.length;
        if (edges.length != bins + 1) {
            throw new IllegalArgumentException(bins + " bins need " + (bins + 1) + " edges, not " + edges.length + ".");
        }
        double[] left = Arrays.copyOf(edges, bins);
        return add(new Layer(Kind.HISTOGRAM, series, left, heights, left, Arrays.copyOfRange(edges, 1, bins + 1)));
    }

    /** A thin grey reference line, as at zero. */
    public Chart horizontalLine(double y) {
        return horizontalLine("", y);
    }

    /** A dashed reference line with an entry in the legend. */
    public Chart horizontalLine(String name, double y) {
        return add(new Layer(Kind.HORIZONTAL, name, Layer.missing(1), new double[] {y}));
    }

    public Chart verticalLine(double x) {
        return verticalLine("", x);
    }

    public Chart verticalLine(String name, double x) {
        return add(new Layer(Kind.VERTICAL, name, new double[] {x}, Layer.missing(1)));
    }

    /** The line y = x. */
    public Chart diagonal() {
        return add(new Layer(Kind.DIAGONAL, "", Layer.missing(1), Layer.missing(1)));
    }

    /** Grey shading from one x to another, as for a recession. It never lengthens the axis. */
    public Chart span(String name, double from, double to) {
        return add(
                new Layer(Kind.SPAN, name, Layer.missing(1), Layer.missing(1), new double[] {from}, new double[] {to}));
    }

    private Chart add(Layer layer) {
        layers.add(layer);
        return this;
    }
}
