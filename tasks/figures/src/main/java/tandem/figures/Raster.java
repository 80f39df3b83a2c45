package tandem.figures;

import java.util.Arrays;
import java.util.List;

/** An anti-aliased RGB image. It uses only arithmetic that Java defines to the last bit. */
final class Raster {
    final int width;
    final int height;

    /** As PNG stores them: each row is a zero, for no filter, and then red, green and blue for each pixel. */
    final byte[] scanLines;

    private final Box page;
    private final double zoom;

    /** The coverage of the mark being painted, with each row's touched columns; all clear between marks. */
    private final float[][] cover;

    private final int[] first;
    private final int[] last;

    Raster(Box page, double zoom) {
        this.page = page;
        this.zoom = zoom;
        width = (int) Math.ceil(page.width() * zoom);
        height = (int) Math.ceil(page.height() * zoom);
        scanLines = new byte[height * (3 * width + 1)];
        byte[] blank = new byte[3 * width];
        Arrays.fill(blank, (byte) 0xff);
        for (int row = 0; row < height; row++) {
            System.arraycopy(blank, 0, scanLines, row * (3 * width + 1) + 1, blank.length);
        }
        cover = new float[height][width + 2];
        first = new int[height];
        last = new int[height];
        Arrays.fill(first, Integer.MAX_VALUE);
    }

    /** Each edge leaves its signed area in the pixels it crosses; the running sum along a row is the coverage. */
    void fill(List<double[]> polygons, int colour, double opacity) {
        for (double[] path : polygons) {
            for (int i = 0; i < path.length; i += 2) {
                int before = (i == 0 ? path.length : i) - 2;
                edge(x(path[before]), y(path[before + 1]), x(path[i]), y(path[i + 1]));
            }
        }
        for (int row = 0; row < height; row++) {
            if (first[row] <= last[row]) {
                accumulate(row);
                blend(row, colour, opacity);
            }
        }
    }

    /** A pixel's coverage follows from its distance to the nearest segment, which rounds the ends and joins. */
    void stroke(List<double[]> lines, int colour, double lineWidth) {
        double pixels = lineWidth * zoom;
        double reach = Math.max(1, pixels) / 2 + 0.5;
        for (double[] path : lines) {
            for (int i = Math.min(2, path.length - 2); i < path.length; i += 2) {
                int before = Math.max(0, i - 2);
                segment(x(path[before]), y(path[before + 1]), x(path[i]), y(path[i + 1]), reach);
            }
        }
        for (int row = 0; row < height; row++) {
            if (first[row] <= last[row]) {
                blend(row, colour, Math.min(1, pixels));
            }
        }
    }

    private double x(double points) {
        return Math.clamp((points - page.left()) * zoom, 0, width);
    }

    private double y(double points) {
        return Math.clamp((points - page.top()) * zoom, 0, height);
    }

    private void edge(double x0, double y0, double x1, double y1) {
        if (y0 == y1) {
            return;
        }
        double slope = (x1 - x0) / (y1 - y0);
        double bottom = Math.max(y0, y1);
        for (int row = (int) Math.min(y0, y1); row < bottom; row++) {
            double from = Math.max(row, Math.min(y0, y1));
            double to = Math.min(row + 1, bottom);
            double enters = Math.clamp(x0 + slope * (from - y0), 0, width);
            double leaves = Math.clamp(x0 + slope * (to - y0), 0, width);
            cross(row, Math.min(enters, leaves), Math.max(enters, leaves), y0 < y1 ? to - from : from - to);
        }
    }

    /** An edge that moves by {@code rise} within one row, between two values of x. */
    private void cross(int row, double left, double right, double rise) {
        float[] cells = cover[row];
        for (int column = (int) left; column <= (int) right; column++) {
            double from = Math.max(left, column);
            double to = Math.min(right, column + 1);
            double part = right > left ? rise * (to - from) / (right - left) : rise;
            double beyond = (from + to) / 2 - column;
            cells[column] += (float) (part * (1 - beyond));
            cells[column + 1] += (float) (part * beyond);
        }
        touch(row, (int) left, (int) right + 1);
    }

    private void accumulate(int row) {
        float[] cells = cover[row];
        float sum = 0;
        for (int column = first[row]; column <= last[row]; column++) {
            sum += cells[column];
            cells[column] = Math.abs(sum);
        }
    }

    private void segment(double x0, double y0, double x1, double y1, double reach) {
        double dx = x1 - x0;
        double dy = y1 - y0;
        double inverse = 1 / Math.max(1e-12, dx * dx + dy * dy);
        int bottom = Math.min(height - 1, (int) (Math.max(y0, y1) + reach));
        for (int row = Math.max(0, (int) (Math.min(y0, y1) - reach)); row <= bottom; row++) {
            double down = row + 0.5 - y0;
            double enters = x0 + (dy == 0 ? 0 : dx * Math.clamp((down - reach) / dy, 0, 1));
            double leaves = x0 + (dy == 0 ? dx : dx * Math.clamp((down + reach) / dy, 0, 1));
            int from = Math.max(0, (int) (Math.min(enters, leaves) - reach));
            int to = Math.min(width, (int) (Math.max(enters, leaves) + reach));
            float[] cells = cover[row];
            for (int column = from; column <= to; column++) {
                double across = column + 0.5 - x0;
                double share = (across * dx + down * dy) * inverse;
                share = share < 0 ? 0 : share > 1 ? 1 : share;
                double offX = across - share * dx;
                double offY = down - share * dy;
                float covered = (float) (reach - Math.sqrt(offX * offX + offY * offY));
                if (covered > cells[column]) {
                    cells[column] = covered;
                }
            }
            touch(row, from, to);
        }
    }

    private void touch(int row, int from, int to) {
        first[row] = Math.min(first[row], from);
        last[row] = Math.max(last[row], to);
    }

    private void blend(int row, int colour, double opacity) {
        float[] cells = cover[row];
        float full = (float) (256 * opacity);
        int end = Math.min(last[row], width - 1);
        for (int column = first[row]; column <= end; column++) {
            int alpha = (int) ((cells[column] < 1 ? cells[column] : 1) * full + 0.5f);
            if (alpha > 0) {
                int at = row * (3 * width + 1) + 1 + 3 * column;
                for (int shift = 16; shift >= 0; shift -= 8, at++) {
                    int old = scanLines[at] & 0xff;
                    scanLines[at] = (byte) (old + (((colour >> shift & 0xff) - old) * alpha + 128 >> 8));
                }
            }
        }
        Arrays.fill(cells, first[row], last[row] + 1, 0);
        first[row] = Integer.MAX_VALUE;
        last[row] = 0;
    }
}
