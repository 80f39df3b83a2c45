package tandem.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Draws data inside a plot's area and cuts off what lies beyond it. It takes a position and a value, which are x and y
 * unless the plot lies on its side.
 */
record Pen(Canvas canvas, Frame frame, Box area, boolean sideways) {
    /** Lets a line on the very edge survive rounding. */
    private static final double EDGE = 0.01;

    /** Reference lines and shading, which span the area. */
    void guide(Layer layer, Style style) {
        Scale positions = sideways ? frame.up : frame.across;
        Scale values = sideways ? frame.across : frame.up;
        double[] along = {positions.valueAt(0), positions.valueAt(1)};
        double[] over = {values.valueAt(0), values.valueAt(1)};
        switch (layer.kind()) {
            case SPAN -> {
                double[] shading = rectangle(layer.lower()[0], layer.upper()[0], over[0], over[1]);
                fill(List.of(shading), style.colour(), 1);
            }
            case HORIZONTAL -> line(style, along, new double[] {layer.y()[0], layer.y()[0]});
            case VERTICAL -> line(style, new double[] {layer.x()[0], layer.x()[0]}, over);
            default -> {
                // In steps, for it is a curve if only one axis is logarithmic.
                double[] steps = new double[positions.axis().kind == values.axis().kind ? 2 : 65];
                Arrays.setAll(steps, i -> positions.valueAt(i / (steps.length - 1.0)));
                line(style, steps, steps);
            }
        }
    }

    void line(Style style, double[] positions, double[] values) {
        List<double[]> pieces = new ArrayList<>();
        List<double[]> alone = new ArrayList<>();
        Points run = new Points();
        for (int i = 0; i <= positions.length; i++) {
            if (i < positions.length && shows(positions[i], values[i])) {
                add(run, positions[i], values[i]);
            } else if (!run.isEmpty()) {
                double[] path = Paths.thin(run.take());
                pieces.addAll(Paths.clipLine(path, area.grown(EDGE)));
                if (path.length == 2 && area.grown(EDGE).contains(path[0], path[1])) {
                    alone.add(path);
                }
            }
        }
        canvas.add(style.line().along(pieces));
        canvas.add(new Mark.Stroke(alone, style.colour(), 2.2 * Theme.LINE_WIDTH));
    }

    /** A band; where it exists at one position alone, a narrow bar. */
    void band(Style style, double[] positions, double[] lower, double[] upper) {
        List<double[]> polygons = new ArrayList<>();
        Points ring = new Points();
        int start = 0;
        for (int end = 0; end <= positions.length; end++) {
            if (end < positions.length && spans(positions[end], lower[end], upper[end])) {
                continue;
            }
            for (int i = start; i < end; i++) {
                add(ring, positions[i], lower[i]);
            }
            for (int i = end - 1; i >= start; i--) {
                add(ring, positions[i], upper[i]);
            }
            double[] path = ring.take();
            polygons.add(
                    path.length == 4 ? new Box(path[0] - 1.5, path[3], 3, path[1] - path[3]).path() : Paths.thin(path));
            start = end + 1;
        }
        fill(polygons, style.colour(), Theme.BAND_OPACITY);
    }

    void intervals(int colour, double[] positions, double[] lower, double[] upper) {
        List<double[]> lines = new ArrayList<>();
        Points ends = new Points();
        for (int i = 0; i < positions.length; i++) {
            if (spans(positions[i], lower[i], upper[i])) {
                add(ends, positions[i], lower[i]);
                add(ends, positions[i], upper[i]);
                lines.addAll(Paths.clipLine(ends.take(), area.grown(EDGE)));
            }
        }
        canvas.add(new Mark.Stroke(lines, colour, 1));
    }

    /** Markers, smaller in a crowd, and only one where several would hide each other. */
    void points(Style style, double[] positions, double[] values) {
        double size = Theme.MARKER_SIZE * (positions.length > 400 ? 0.4 : positions.length > 60 ? 0.65 : 1);
        List<double[]> centres = new ArrayList<>();
        Set<Long> taken = new HashSet<>();
        Points point = new Points();
        for (int i = 0; i < positions.length; i++) {
            if (shows(positions[i], values[i])) {
                add(point, positions[i], values[i]);
                double[] at = point.take();
                if (area.grown(EDGE).contains(at[0], at[1])
                        && taken.add(Math.round(at[0] * 1.5) * 1_000_003 + Math.round(at[1] * 1.5))) {
                    centres.add(at);
                }
            }
        }
        canvas.add(style.markers(centres, size));
    }

    /** The polygon between two positions and two values; empty if one of them is missing. */
    double[] rectangle(double from, double to, double low, double high) {
        Points corners = new Points();
        if (!Double.isNaN(from) && !Double.isNaN(to) && !Double.isNaN(low) && !Double.isNaN(high)) {
            add(corners, from, low);
            add(corners, to, low);
            add(corners, to, high);
            add(corners, from, high);
        }
        return corners.take();
    }

    void fill(List<double[]> polygons, int colour, double opacity) {
        List<double[]> clipped = polygons.stream()
                .map(polygon -> Paths.clipPolygon(polygon, area))
                .filter(polygon -> polygon.length > 0)
                .toList();
        canvas.add(new Mark.Fill(clipped, colour, opacity));
    }

    boolean shows(double position, double value) {
        return frame.across.axis().shows(sideways ? value : position)
                && frame.up.axis().shows(sideways ? position : value);
    }

    /** An interval with one end off the scale, such as an infinite one, runs to the edge. */
    private boolean spans(double position, double lower, double upper) {
        return shows(position, lower) && !Double.isNaN(upper) || shows(position, upper) && !Double.isNaN(lower);
    }

    private void add(Points points, double position, double value) {
        points.add(frame.x(area, sideways ? value : position), frame.y(area, sideways ? position : value));
    }
}
