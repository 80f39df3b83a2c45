package tandem.figures;

import java.util.ArrayList;
import java.util.List;

/**
 * How a layer looks. The variant picks the shape of a marker or the dashes of a reference line, and for a band counts
 * the wider ones behind it.
 */
record Style(Layer.Kind kind, int colour, int variant) {
    /** After the disc: a square, a triangle, a diamond and a triangle on its tip, of about equal weight. */
    private static final double[][] SHAPES = {
        {-0.44, -0.44, 0.44, -0.44, 0.44, 0.44, -0.44, 0.44},
        {0, -0.68, 0.62, 0.42, -0.62, 0.42},
        {0, -0.62, 0.62, 0, 0, 0.62, -0.62, 0},
        {0, 0.68, -0.62, -0.42, 0.62, -0.42}
    };

    Mark.Stroke line() {
        if (kind.isGuide()) {
            return variant == 0
                    ? new Mark.Stroke(List.of(), colour, 0.6)
                    : new Mark.Stroke(List.of(), colour, 0.9, new double[] {0.1, 3, 8}[variant % 3], 2.6);
        }
        double dash = kind == Layer.Kind.DASHED ? 4 : kind == Layer.Kind.DOTTED ? 0.1 : 0;
        return new Mark.Stroke(List.of(), colour, Theme.LINE_WIDTH, dash, kind == Layer.Kind.DASHED ? 3.6 : 2.9);
    }

    Mark markers(List<double[]> centres, double size) {
        int shape = variant % (SHAPES.length + 1);
        if (shape == 0) {
            return new Mark.Stroke(centres, colour, size);
        }
        List<double[]> polygons = new ArrayList<>();
        for (double[] centre : centres) {
            double[] polygon = SHAPES[shape - 1].clone();
            for (int i = 0; i < polygon.length; i++) {
                polygon[i] = centre[i % 2] + size * polygon[i];
            }
            polygons.add(polygon);
        }
        return new Mark.Fill(polygons, colour, 1);
    }

    double opacity() {
        return kind == Layer.Kind.BAND ? Theme.BAND_OPACITY : kind == Layer.Kind.HISTOGRAM ? 0.55 : 1;
    }
}
