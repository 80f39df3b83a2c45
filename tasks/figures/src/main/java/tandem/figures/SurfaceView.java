package tandem.figures;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tandem.figures.Ticks.Tick;

/** Draws a {@link Surface} in a parallel projection, from back to front, before two walls and a floor. */
final class SurfaceView implements View {
    /** The page's steps for the whole of each axis, as shares of the width of the box. */
    private static final double X_RIGHT = 0.6;

    private static final double X_UP = 0.17;
    private static final double Y_LEFT = 0.4;
    private static final double Y_UP = 0.255;
    private static final double Z_UP = 0.46;

    private static final double WIDEST = 290;
    private static final double NARROWEST = 137;

    private final Grid grid;
    private final Scale right;
    private final Scale left;
    private final Scale up;
    private final double leftRoom;
    private final double rightRoom;
    private final double roomBelow;

    /** A box of this width whose nearest bottom corner is at (x, y). */
    private record Projection(double x, double y, double size) {
        /** A path on the page, from shares of the three axes in turn. */
        double[] of(double... shares) {
            Points path = new Points();
            for (int i = 0; i < shares.length; i += 3) {
                path.add(
                        x + size * (X_RIGHT * shares[i] - Y_LEFT * shares[i + 1]),
                        y - size * (X_UP * shares[i] + Y_UP * shares[i + 1] + Z_UP * shares[i + 2]));
            }
            return path.take();
        }
    }

    SurfaceView(Surface surface, Extent values) {
        grid = surface.grid;
        right = Scale.of(surface.right, Extent.EMPTY.with(surface.right, grid.x()), 0.04);
        left = Scale.of(surface.left, Extent.EMPTY.with(surface.left, grid.y()), 0.04);
        up = Scale.of(surface.values, values, 0.05);
        double side = 9 + widestTick(up) + Typesetter.height(Frame.label(up, Z_UP * NARROWEST + 22), Theme.LABEL_SIZE);
        leftRoom = Math.max(side, 12 + floorRoom(left, Y_LEFT));
        rightRoom = Math.max(3 + widestTick(right), floorRoom(right, X_RIGHT) - 4);
        roomBelow = 8 + Math.max(floorRoom(left, Y_LEFT), floorRoom(right, X_RIGHT));
    }

    @Override
    public @Nullable Frame frame() {
        return null;
    }

    @Override
    public double leastWidth() {
        return leftRoom + NARROWEST + rightRoom;
    }

    @Override
    public double right(double height) {
        return 0;
    }

    @Override
    public double height(double usual, double cellWidth) {
        return size(Math.max(cellWidth, leastWidth())) * (X_UP + Y_UP + Z_UP) + roomBelow;
    }

    @Override
    public void draw(Canvas canvas, Box area) {
        double size = Math.min(size(area.width()), (area.height() - roomBelow) / (X_UP + Y_UP + Z_UP));
        double start = area.left() + leftRoom + (area.width() - leftRoom - rightRoom - size) / 2;
        Projection view = new Projection(start + Y_LEFT * size, area.bottom() - roomBelow, size);
        // Labels along the shallow edge stand side by side, and along the steep one above each other.
        List<Tick> xTicks = Ticks.across(right, 1.1 * X_RIGHT * size);
        List<Tick> yTicks = Ticks.up(left, 1.25 * Y_UP * size);
        List<Tick> zTicks = Ticks.up(up, Z_UP * size);

        List<double[]> walls = new ArrayList<>();
        xTicks.forEach(tick -> walls.add(view.of(tick.share(), 0, 0, tick.share(), 1, 0, tick.share(), 1, 1)));
        yTicks.forEach(tick -> walls.add(view.of(0, tick.share(), 0, 1, tick.share(), 0, 1, tick.share(), 1)));
        zTicks.forEach(tick -> walls.add(view.of(0, 1, tick.share(), 1, 1, tick.share(), 1, 0, tick.share())));
        walls.add(view.of(0, 1, 0, 1, 1, 0, 1, 0, 0, 1, 0, 1, 1, 1, 1, 0, 1, 1));
        walls.add(view.of(1, 1, 0, 1, 1, 1));
        canvas.add(new Mark.Stroke(walls, 0xd4d4d4, 0.5));
        drawFacets(canvas, view);

        List<double[]> axes = new ArrayList<>(List.of(view.of(0, 1, 1, 0, 1, 0, 0, 0, 0, 1, 0, 0)));
        drawFloorAxis(canvas, axes, view.of(0, 0, 0, 1, 0, 0), right, xTicks);
        drawFloorAxis(canvas, axes, view.of(0, 0, 0, 0, 1, 0), left, yTicks);
        for (Tick tick : zTicks) {
            double[] at = view.of(0, 1, tick.share());
            axes.add(new double[] {at[0], at[1], at[0] - Theme.TICK_LENGTH, at[1]});
            canvas.text(List.of(tick.label()), at[0] - 5, at[1], Theme.TICK_SIZE, 1, 0);
        }
        List<String> label = Frame.label(up, Z_UP * size + 22);
        double[] middle = view.of(0, 1, 0.5);
        double offset = 9 + Ticks.widest(zTicks) + Typesetter.height(label, Theme.LABEL_SIZE) / 2;
        // A label longer than its axis grows upwards, away from the labels on the floor.
        double excess = Math.max(0, Typesetter.width(label, Theme.LABEL_SIZE) - Z_UP * size);
        canvas.text(label, middle[0] - offset, middle[1] - excess / 2, Theme.LABEL_SIZE, 0.5, 90);
        canvas.add(Theme.AXIS.along(axes));
    }

    private static double widestTick(Scale scale) {
        return Math.max(Ticks.widest(Ticks.up(scale, NARROWEST / 2)), Ticks.widest(Ticks.up(scale, WIDEST / 2)));
    }

    /** About how far the labels of an axis on the floor reach out from it, when the box is at its smallest. */
    private static double floorRoom(Scale scale, double share) {
        return widestTick(scale) / 2 + Typesetter.height(Frame.label(scale, share * NARROWEST + 30), Theme.LABEL_SIZE);
    }

    private double size(double width) {
        return Math.min(WIDEST, width - leftRoom - rightRoom);
    }

    private void drawFacets(Canvas canvas, Projection view) {
        for (int i = grid.x().length - 2; i >= 0; i--) {
            for (int j = grid.y().length - 2; j >= 0; j--) {
                double[] corners = new double[12];
                boolean complete = true;
                double height = 0;
                for (int k = 0; k < 4; k++) {
                    int column = i + (k == 1 || k == 2 ? 1 : 0);
                    int row = j + k / 2;
                    double value = grid.z()[column][row];
                    corners[3 * k] = right.share(grid.x()[column]);
                    corners[3 * k + 1] = left.share(grid.y()[row]);
                    corners[3 * k + 2] = Math.clamp(up.share(value), 0, 1);
                    complete &= up.axis().shows(value)
                            && Math.abs(corners[3 * k] - 0.5) < 0.501
                            && Math.abs(corners[3 * k + 1] - 0.5) < 0.501;
                    height += corners[3 * k + 2] / 4;
                }
                if (complete) {
                    // The darkest shades would hide the mesh.
                    canvas.add(new Mark.Facet(view.of(corners), Theme.sequential(0.15 + 0.85 * height)));
                }
            }
        }
    }

    /** The ticks and label of an edge that runs from the nearest corner. */
    private static void drawFloorAxis(
            Canvas canvas, List<double[]> axes, double[] edge, Scale scale, List<Tick> ticks) {
        double dx = edge[2] - edge[0];
        double dy = edge[3] - edge[1];
        double length = Math.sqrt(dx * dx + dy * dy);
        double side = Math.signum(dx);
        for (Tick tick : ticks) {
            double x = edge[0] + tick.share() * dx;
            double y = edge[1] + tick.share() * dy;
            axes.add(new double[] {x, y, x + 2.8 * side, y + 1.4});
            canvas.text(List.of(tick.label()), x + 3 * side, y + 8.5, Theme.TICK_SIZE, side > 0 ? 0 : 1, 0);
        }
        double sin = -dy / length;
        double cos = Math.abs(dx) / length;
        List<String> label = Frame.label(scale, length + 30);
        double away = (3 + Ticks.widest(ticks)) * sin + 13 * cos + Typesetter.height(label, Theme.LABEL_SIZE) / 2;
        canvas.text(
                label,
                edge[0] + dx / 2 + side * (away * sin + 6 * cos),
                edge[1] + dy / 2 + away * cos - 6 * sin,
                Theme.LABEL_SIZE,
                0.5,
                side * Math.toDegrees(StrictMath.asin(sin)));
    }
}
