package tandem.figures;

import java.util.List;

/**
 * What the three file formats can draw. Lengths are in points, y runs down the page, colours are 0xRRGGBB, and a path
 * is x and y in turn.
 */
sealed interface Mark {
    /** Filled polygons. */
    record Fill(List<double[]> paths, int colour, double opacity) implements Mark {}

    /** Lines with round ends and joins, so that a path of one point is a disc. A dash of 0 means a solid line. */
    record Stroke(List<double[]> paths, int colour, double width, double dash, double gap) implements Mark {
        Stroke(List<double[]> paths, int colour, double width) {
            this(paths, colour, width, 0, 0);
        }

        Stroke along(List<double[]> others) {
            return new Stroke(others, colour, width, dash, gap);
        }
    }

    /** A polygon of a surface, with the theme's mesh line around it. */
    record Facet(double[] path, int colour) implements Mark {}

    /**
     * One line of text on a baseline through (x, y), turned anticlockwise by some degrees. The anchor is the share of
     * its width that lies before that point: 0, 0.5 or 1.
     */
    record Text(String text, double x, double y, double size, double anchor, double degrees) implements Mark {
        double width() {
            return Typesetter.width(text, size);
        }

        double cos() {
            return StrictMath.cos(Math.toRadians(degrees));
        }

        double sin() {
            return StrictMath.sin(Math.toRadians(degrees));
        }

        /** A path given from the start of the baseline, with y upwards, in the coordinates of the page. */
        double[] place(double... path) {
            double cos = cos();
            double sin = sin();
            double before = anchor == 0 ? 0 : anchor * width();
            double[] placed = new double[path.length];
            for (int i = 0; i < path.length; i += 2) {
                placed[i] = x + (path[i] - before) * cos - path[i + 1] * sin;
                placed[i + 1] = y - (path[i] - before) * sin - path[i + 1] * cos;
            }
            return placed;
        }

        /** The same text in the same place, anchored at its start. */
        Text fromStart() {
            double[] start = place(0, 0);
            return new Text(text, start[0], start[1], size, 0, degrees);
        }

        /** The corners of the space that the letters take. */
        double[] outline() {
            double width = width();
            return place(0, -0.21 * size, width, -0.21 * size, width, 0.75 * size, 0, 0.75 * size);
        }
    }
}
