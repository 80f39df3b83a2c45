package tandem.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Geometry on paths of x and y in turn. Clipping here, once, spares each file format its own. */
final class Paths {
    private static final double COLUMN = 0.4;

    private Paths() {}

    /** The part of a polygon inside a box, by Sutherland and Hodgman's method; empty if there is none. */
    static double[] clipPolygon(double[] path, Box box) {
        double[] clipped = keepSide(path, 0, box.left(), 1);
        clipped = keepSide(clipped, 0, box.right(), -1);
        clipped = keepSide(clipped, 1, box.top(), 1);
        return keepSide(clipped, 1, box.bottom(), -1);
    }

    /** The pieces of a line inside a box, by Liang and Barsky's method. */
    static List<double[]> clipLine(double[] path, Box box) {
        List<double[]> pieces = new ArrayList<>();
        Points piece = new Points();
        for (int i = 2; i < path.length; i += 2) {
            double x = path[i - 2];
            double y = path[i - 1];
            double dx = path[i] - x;
            double dy = path[i + 1] - y;
            double[] shares = {0, 1};
            narrow(shares, x, dx, box.left(), box.right());
            narrow(shares, y, dy, box.top(), box.bottom());
            boolean visible = shares[0] <= shares[1];
            if (visible) {
                if (piece.isEmpty()) {
                    piece.add(x + shares[0] * dx, y + shares[0] * dy);
                }
                piece.add(x + shares[1] * dx, y + shares[1] * dy);
            }
            if (!piece.isEmpty() && (!visible || shares[1] < 1 || i == path.length - 2)) {
                pieces.add(piece.take());
            }
        }
        return pieces;
    }

    /** The path with only the first, highest, lowest and last of the points that share a sliver of x. */
    static double[] thin(double[] path) {
        Points kept = new Points();
        int first = 0;
        while (first < path.length) {
            int last = first;
            int low = first;
            int high = first;
            while (last + 2 < path.length && Math.abs(path[last + 2] - path[first]) < COLUMN) {
                last += 2;
                low = path[last + 1] < path[low + 1] ? last : low;
                high = path[last + 1] > path[high + 1] ? last : high;
            }
            int previous = -1;
            for (int i : new int[] {first, Math.min(low, high), Math.max(low, high), last}) {
                if (i != previous) {
                    kept.add(path[i], path[i + 1]);
                }
                previous = i;
            }
            first = last + 2;
        }
        return kept.take();
    }

    /** A polygon as a line that returns to its start. */
    static double[] closed(double[] polygon) {
        double[] line = Arrays.copyOf(polygon, polygon.length + 2);
        System.arraycopy(polygon, 0, line, polygon.length, 2);
        return line;
    }

    /** A line cut into its dashes. */
    static List<double[]> dashes(double[] path, double dash, double gap) {
        List<double[]> dashes = new ArrayList<>();
        Points current = new Points();
        current.add(path[0], path[1]);
        double untilChange = dash;
        for (int i = 2; i < path.length; i += 2) {
            double dx = path[i] - path[i - 2];
            double dy = path[i + 1] - path[i - 1];
            double length = Math.sqrt(dx * dx + dy * dy);
            while (untilChange < length) {
                boolean ending = !current.isEmpty();
                current.add(path[i - 2] + dx * untilChange / length, path[i - 1] + dy * untilChange / length);
                if (ending) {
                    dashes.add(current.take());
                }
                untilChange += ending ? gap : dash;
            }
            untilChange -= length;
            if (!current.isEmpty()) {
                current.add(path[i], path[i + 1]);
            }
        }
        if (!current.isEmpty()) {
            dashes.add(current.take());
        }
        return dashes;
    }

    private static void narrow(double[] shares, double start, double change, double low, double high) {
        if (change != 0) {
            double first = (low - start) / change;
            double second = (high - start) / change;
            shares[0] = Math.max(shares[0], Math.min(first, second));
            shares[1] = Math.min(shares[1], Math.max(first, second));
        } else if (start < low || start > high) {
            shares[1] = -1;
        }
    }

    private static double[] keepSide(double[] path, int coordinate, double edge, int side) {
        Points kept = new Points();
        for (int i = 0; i < path.length; i += 2) {
            int before = (i == 0 ? path.length : i) - 2;
            double from = side * (path[before + coordinate] - edge);
            double to = side * (path[i + coordinate] - edge);
            if (from < 0 != to < 0) {
                double share = from / (from - to);
                kept.add(
                        path[before] + share * (path[i] - path[before]),
                        path[before + 1] + share * (path[i + 1] - path[before + 1]));
            }
            if (to >= 0) {
                kept.add(path[i], path[i + 1]);
            }
        }
        return kept.take();
    }
}
