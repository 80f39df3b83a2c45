package tandem.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tandem.figures.Layer.Kind;

/** Draws a {@link CategoryChart}. */
final class CategoryView implements View {
    private final CategoryChart chart;
    private final Frame frame;
    private final List<Legend.Styled> layers;
    private final List<String> barSeries;
    private final List<String> pointSeries;

    CategoryView(CategoryChart chart, Extent extent, Legend legend) {
        this.chart = chart;
        barSeries = series(Kind.BARS);
        pointSeries = series(Kind.POINTS);
        Scale names = Scale.of(chart.categories, Extent.EMPTY, 0);
        Scale values = Scale.of(chart.values, extent, 0.05);
        values = barSeries.isEmpty() ? values : values.resting(extent);
        frame = chart.horizontal ? new Frame(values, names) : new Frame(names, values);
        layers = legend.style(chart.layers);
    }

    static Extent values(CategoryChart chart) {
        Extent extent = Extent.EMPTY;
        for (Layer layer : chart.layers) {
            double[] bases = bases(chart, layer);
            for (int i = 0; i < bases.length; i++) {
                double base = bases[i];
                extent = extent.with(
                        chart.values, base + layer.y()[i], base + layer.lower()[i], base + layer.upper()[i]);
            }
            extent = layer.kind() == Kind.BARS ? extent.with(chart.values, 0) : extent;
        }
        return extent;
    }

    @Override
    public Frame frame() {
        return frame;
    }

    @Override
    public double height(double usual, double cellWidth) {
        int abreast = Math.max(chart.stacked ? 1 : barSeries.size(), pointSeries.size());
        return chart.horizontal ? Math.max(Math.min(usual, 90), frame.heightForNames(10 + 7 * abreast)) : usual;
    }

    @Override
    public void draw(Canvas canvas, Box area) {
        Pen pen = new Pen(canvas, frame, area, chart.horizontal);
        if (chart.horizontal) {
            frame.drawVerticalGrid(canvas, area);
        } else {
            frame.drawHorizontalGrid(canvas, area);
        }
        double slot = (chart.horizontal ? area.height() : area.width()) / Math.max(1, chart.categories.ticks.length);
        double barWidth = Math.min(0.76 / (chart.stacked ? 1 : Math.max(1, barSeries.size())), 54 / slot);
        double pointStep = Math.min(0.66 / Math.max(1, pointSeries.size()), 12 / slot);
        for (Legend.Styled styled : layers) {
            Layer layer = styled.layer();
            if (layer.kind().isGuide()) {
                pen.guide(layer, styled.style());
                continue;
            }
            boolean onBar = barSeries.contains(layer.series());
            List<String> abreast = onBar ? barSeries : pointSeries;
            double step = !onBar ? pointStep : chart.stacked ? 0 : barWidth;
            double offset = step * (abreast.indexOf(layer.series()) - (abreast.size() - 1) / 2.0);
            double[] positions = Arrays.stream(layer.x()).map(x -> x + offset).toArray();
            if (layer.kind() == Kind.BARS) {
                bars(pen, styled, positions, barWidth);
            } else {
                pen.intervals(styled.style().colour(), positions, layer.lower(), layer.upper());
                pen.points(styled.style(), positions, layer.y());
            }
        }
        frame.drawAxes(canvas, area);
    }

    private void bars(Pen pen, Legend.Styled styled, double[] positions, double width) {
        Layer layer = styled.layer();
        double[] bases = bases(chart, layer);
        double[] lower = new double[bases.length];
        double[] upper = new double[bases.length];
        List<double[]> bars = new ArrayList<>();
        for (int i = 0; i < bases.length; i++) {
            double top = bases[i] + layer.y()[i];
            if (pen.shows(positions[i], top)) {
                bars.add(pen.rectangle(positions[i] - 0.47 * width, positions[i] + 0.47 * width, bases[i], top));
            }
            lower[i] = bases[i] + layer.lower()[i];
            upper[i] = bases[i] + layer.upper()[i];
        }
        pen.fill(bars, styled.style().colour(), 1);
        pen.intervals(Theme.INK, positions, lower, upper);
    }

    /** Where a layer's values start: at zero or, in a stack, at the end of the earlier bars of the same sign. */
    private static double[] bases(CategoryChart chart, Layer layer) {
        double[] bases = new double[layer.y().length];
        for (Layer earlier : chart.layers) {
            if (earlier == layer || !chart.stacked || layer.kind() != Kind.BARS) {
                break;
            }
            for (int i = 0; earlier.kind() == Kind.BARS && i < bases.length; i++) {
                double height = earlier.y()[i];
                bases[i] += Double.isFinite(height) && height < 0 == layer.y()[i] < 0 ? height : 0;
            }
        }
        return bases;
    }

    private List<String> series(Kind kind) {
        return chart.layers.stream()
                .filter(layer -> layer.kind() == kind && layer.hasData())
                .map(Layer::series)
                .distinct()
                .toList();
    }
}
