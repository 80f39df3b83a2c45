package tandem.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import tandem.figures.Ticks.Tick;

/** Draws a {@link HeatMap} and its colour bar. */
final class HeatMapView implements View {
    private static final double BAR_GAP = 8;
    private static final double BAR_WIDTH = 9;
    private static final double LABELS_START = BAR_GAP + BAR_WIDTH + Theme.TICK_LENGTH + 2;

    /** Cells overlap by this much, or viewers would show the white page along their seams. */
    private static final double OVERLAP = 0.25;

    /** Cleared where the next panel's bar serves this one too. */
    boolean showsBar = true;

    private final HeatMap map;
    private final Frame frame;
    private final Scale values;
    private final double[] columnEdges;
    private final double[] rowEdges;

    HeatMapView(HeatMap map, Extent extent) {
        this.map = map;
        columnEdges = edges(map.horizontal, map.grid.x());
        rowEdges = edges(map.vertical, map.grid.y());
        frame = new Frame(
                scale(map.horizontal, map.grid.x(), columnEdges), scale(map.vertical, map.grid.y(), rowEdges));
        Extent range = extent;
        if (isDiverging() && !extent.isEmpty()) {
            range = extent.with(
                    map.values,
                    mirrored(map.values, map.centre, extent.lower()),
                    mirrored(map.values, map.centre, extent.upper()));
        }
        values = Scale.of(map.values, range, 0);
    }

    boolean coloursAs(HeatMapView other) {
        return values.readsAs(other.values) && Double.compare(map.centre, other.map.centre) == 0;
    }

    @Override
    public Frame frame() {
        return frame;
    }

    @Override
    public double height(double usual, double cellWidth) {
        return Math.max(1.1 * usual, frame.heightForNames(0));
    }

    @Override
    public double right(double height) {
        double label = Typesetter.height(Frame.label(values, height), Theme.LABEL_SIZE);
        return showsBar ? LABELS_START + Ticks.widest(Ticks.up(values, height)) + 4 + label : 6;
    }

    @Override
    public void draw(Canvas canvas, Box area) {
        Map<Integer, List<double[]>> cells = new TreeMap<>();
        double[][] z = map.grid.z();
        for (int j = 0; j < rowEdges.length - 1; j++) {
            double from = frame.y(area, rowEdges[j]);
            double to = frame.y(area, rowEdges[j + 1]);
            int start = 0;
            for (int end = 1; end <= z.length; end++) {
                int colour = colour(z[start][j]);
                if (end < z.length && colour(z[end][j]) == colour) {
                    continue;
                }
                double left = frame.x(area, columnEdges[start]);
                Box cell =
                        new Box(left, Math.min(from, to), frame.x(area, columnEdges[end]) - left, Math.abs(to - from));
                cells.computeIfAbsent(colour, _ -> new ArrayList<>())
                        .add(cell.grown(OVERLAP).path());
                start = end;
            }
        }
        Pen pen = new Pen(canvas, frame, area, false);
        cells.forEach((colour, polygons) -> pen.fill(polygons, colour, 1));
        frame.drawAxes(canvas, area);
        if (showsBar) {
            drawBar(canvas, area);
        }
    }

    private void drawBar(Canvas canvas, Box area) {
        Box bar = new Box(area.right() + BAR_GAP, area.top(), BAR_WIDTH, area.height());
        int steps = Theme.SHADES / 2;
        for (int i = 0; i < steps; i++) {
            double height = bar.height() * Math.min(2, steps - i) / steps;
            Box step = new Box(bar.left(), bar.bottom() - bar.height() * i / steps - height, BAR_WIDTH, height);
            canvas.fill(step, colourAt((i + 0.5) / steps), 1);
        }
        List<double[]> lines = new ArrayList<>(List.of(Paths.closed(bar.path())));
        for (Tick tick : Ticks.up(values, bar.height())) {
            double y = bar.bottom() - tick.share() * bar.height();
            lines.add(new double[] {bar.right(), y, bar.right() + Theme.TICK_LENGTH, y});
            canvas.text(List.of(tick.label()), area.right() + LABELS_START, y, Theme.TICK_SIZE, 0, 0);
        }
        canvas.add(Theme.AXIS.along(lines));
        List<String> label = Frame.label(values, bar.height());
        double x = area.right() + right(bar.height()) - Typesetter.height(label, Theme.LABEL_SIZE) / 2;
        canvas.text(label, x, bar.centreY(), Theme.LABEL_SIZE, 0.5, 90);
    }

    private boolean isDiverging() {
        return map.values.shows(map.centre);
    }

    private int colour(double value) {
        return map.values.shows(value) ? colourAt(values.share(value)) : Theme.MISSING;
    }

    private int colourAt(double share) {
        if (!isDiverging()) {
            return Theme.sequential(share);
        }
        double centre = values.share(map.centre);
        return Theme.diverging(0.5 + (Math.clamp(share, 0, 1) - centre) / (2 * Math.max(centre, 1 - centre)));
    }

    private static Scale scale(Axis axis, double[] centres, double[] edges) {
        Extent outer = Extent.EMPTY.with(axis, edges);
        boolean whole = Extent.EMPTY.with(axis, centres).whole();
        return Scale.of(axis, new Extent(outer.lower(), outer.upper(), whole), 0);
    }

    /** Halfway between neighbours, and as far again beyond the first and last. */
    private static double[] edges(Axis axis, double[] centres) {
        int count = centres.length;
        boolean log = axis.kind == Axis.Kind.LOG;
        if (count < 2) {
            double centre = count == 0 ? 1 : centres[0];
            return Arrays.copyOf(
                    log ? new double[] {centre / 2, centre * 2} : new double[] {centre - 0.5, centre + 0.5}, count + 1);
        }
        double[] edges = new double[count + 1];
        for (int i = 1; i < count; i++) {
            edges[i] = log ? Math.sqrt(centres[i - 1] * centres[i]) : (centres[i - 1] + centres[i]) / 2;
        }
        edges[0] = mirrored(axis, centres[0], edges[1]);
        edges[count] = mirrored(axis, centres[count - 1], edges[count - 1]);
        return edges;
    }

    private static double mirrored(Axis axis, double centre, double value) {
        return axis.kind == Axis.Kind.LOG ? centre * centre / value : 2 * centre - value;
    }
}
