package tandem.figures;

import java.util.ArrayList;
import java.util.List;
import tandem.figures.Layer.Kind;

/** Draws a {@link Chart}. */
final class ChartView implements View {
    private final Frame frame;
    private final List<Legend.Styled> layers;

    ChartView(Chart chart, Extent x, Extent y, Legend legend) {
        Scale across = Scale.of(chart.horizontal, x, 0.025);
        Scale up = Scale.of(chart.vertical, y, 0.05);
        boolean bars = chart.layers.stream().anyMatch(layer -> layer.kind() == Kind.HISTOGRAM);
        frame = new Frame(across, bars ? up.resting(y) : up);
        layers = legend.style(chart.layers.stream()
                .filter(layer -> layer.kind() != Kind.SPAN
                        || across.share(layer.upper()[0]) > 0 && across.share(layer.lower()[0]) < 1)
                .toList());
    }

    /** A position counts even if its value is missing, so that a series that ends early is seen to. */
    static Extent positions(Chart chart) {
        Extent extent = Extent.EMPTY;
        for (Layer layer : chart.layers) {
            extent = extent.with(chart.horizontal, layer.x());
            if (layer.kind() == Kind.HISTOGRAM) {
                extent = extent.with(chart.horizontal, layer.upper());
            }
        }
        return extent;
    }

    /** The values whose positions can be seen. */
    static Extent values(Chart chart) {
        Extent window = chart.horizontal.fixed;
        Extent extent = Extent.EMPTY;
        for (Layer layer : chart.layers) {
            for (int i = 0; i < layer.x().length; i++) {
                double x = layer.x()[i];
                if (layer.kind() == Kind.HISTOGRAM) {
                    extent = extent.with(chart.vertical, layer.y()[i], 0);
                } else if (layer.kind() == Kind.HORIZONTAL
                        || chart.horizontal.shows(x)
                                && (window.isEmpty() || x >= window.lower() && x <= window.upper())) {
                    extent = extent.with(chart.vertical, layer.y()[i], layer.lower()[i], layer.upper()[i]);
                }
            }
        }
        return extent;
    }

    @Override
    public Frame frame() {
        return frame;
    }

    @Override
    public double height(double usual, double cellWidth) {
        return usual;
    }

    @Override
    public void draw(Canvas canvas, Box area) {
        Pen pen = new Pen(canvas, frame, area, false);
        frame.drawHorizontalGrid(canvas, area);
        for (Legend.Styled styled : layers) {
            Layer layer = styled.layer();
            Style style = styled.style();
            switch (layer.kind()) {
                case LINE, DASHED, DOTTED -> pen.line(style, layer.x(), layer.y());
                case BAND -> pen.band(style, layer.x(), layer.lower(), layer.upper());
                case HISTOGRAM -> histogram(pen, layer, style);
                case POINTS -> {
                    pen.intervals(style.colour(), layer.x(), layer.lower(), layer.upper());
                    pen.points(style, layer.x(), layer.y());
                }
                default -> pen.guide(layer, style);
            }
        }
        frame.drawAxes(canvas, area);
    }

    private static void histogram(Pen pen, Layer layer, Style style) {
        List<double[]> bars = new ArrayList<>();
        for (int i = 0; i < layer.x().length; i++) {
            if (Double.isFinite(layer.y()[i]) && layer.y()[i] != 0) {
                double gap = layer.x().length > 80 ? 0 : 0.03 * (layer.upper()[i] - layer.lower()[i]);
                bars.add(pen.rectangle(layer.lower()[i] + gap, layer.upper()[i] - gap, 0, layer.y()[i]));
            }
        }
        pen.fill(bars, style.colour(), style.opacity());
    }
}
