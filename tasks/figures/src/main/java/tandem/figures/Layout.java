package tandem.figures;

import java.util.ArrayList;
import java.util.List;

/** Turns a figure into a scene: fits the plots to their data, lines up their areas in a grid, and adds the legend. */
final class Layout {
    private static final double COLUMN_GAP = 10;
    private static final double ROW_GAP = 12;
    private static final double TITLE_GAP = 5;

    private final Panels panels;
    private final int columns;
    private final Legend legend = new Legend();
    private final List<View> views = new ArrayList<>();

    private Layout(Panels panels) {
        this.panels = panels;
        columns = Math.clamp(panels.plots.size(), 1, panels.columns);
        Extent allPositions = Extent.EMPTY;
        for (Plot plot : panels.plots) {
            allPositions = plot instanceof Chart chart ? allPositions.with(ChartView.positions(chart)) : allPositions;
        }
        List<Extent> values = panels.plots.stream().map(Layout::values).toList();
        for (int i = 0; i < values.size(); i++) {
            Plot plot = panels.plots.get(i);
            Extent own = panels.sharedY ? shared(valueAxis(plot), values) : values.get(i);
            views.add(
                    switch (plot) {
                        case Chart chart -> {
                            Extent x = ChartView.positions(chart);
                            yield new ChartView(
                                    chart, panels.sharedX ? joined(chart.horizontal, x, allPositions) : x, own, legend);
                        }
                        case CategoryChart chart -> new CategoryView(chart, own, legend);
                        case HeatMap map -> new HeatMapView(map, own);
                        case Surface surface -> new SurfaceView(surface, own);
                    });
        }
    }

    static Scene of(Figure figure) {
        Panels panels = switch (figure) {
            case Panels several
            when several.plots.isEmpty() -> Panels.inColumns(1).add("", Chart.of("", ""));
            case Panels several -> several;
            case Plot plot -> Panels.inColumns(1).add("", plot);
        };
        Layout layout = new Layout(panels);
        layout.dropRepeatedLabels();
        return layout.draw();
    }

    private static Extent values(Plot plot) {
        return switch (plot) {
            case Chart chart -> ChartView.values(chart);
            case CategoryChart chart -> CategoryView.values(chart);
            case HeatMap map -> map.grid.extent(map.values);
            case Surface surface -> surface.grid.extent(surface.values);
        };
    }

    private static Axis valueAxis(Plot plot) {
        return switch (plot) {
            case Chart chart -> chart.vertical;
            case CategoryChart chart -> chart.values;
            case HeatMap map -> map.values;
            case Surface surface -> surface.values;
        };
    }

    private static Extent shared(Axis axis, List<Extent> extents) {
        return extents.stream().reduce(Extent.EMPTY, (all, next) -> joined(axis, all, next));
    }

    /** A logarithmic axis cannot take on a range that reaches zero. */
    private static Extent joined(Axis axis, Extent own, Extent other) {
        return axis.shows(other.lower()) ? own.with(other) : own;
    }

    private void dropRepeatedLabels() {
        for (int i = 0; i < views.size(); i++) {
            Frame frame = views.get(i).frame();
            Frame before = i % columns == 0 ? null : views.get(i - 1).frame();
            Frame below = i + columns < views.size() ? views.get(i + columns).frame() : null;
            if (frame == null) {
                continue;
            }
            frame.nameWidth = columns == 1 ? 190 : 130;
            if (before != null && frame.up.readsAs(before.up) && (panels.sharedY || frame.up.isNamed())) {
                frame.labelsLeft = false;
            }
            if (below != null && frame.across.axis().label.equals(below.across.axis().label)) {
                frame.labelBelow = false;
            }
            if (before != null
                    && panels.sharedY
                    && views.get(i - 1) instanceof HeatMapView first
                    && views.get(i) instanceof HeatMapView second) {
                first.showsBar = !first.coloursAs(second);
            }
        }
    }

    private Scene draw() {
        int rows = Math.ceilDiv(views.size(), columns);
        double page = Theme.WIDTH - 2 * Theme.MARGIN;
        double cell = (page - COLUMN_GAP * (columns - 1)) / columns;
        double usual =
                columns == 1 ? (rows == 1 ? 215 : 125) : columns == 2 ? (rows == 1 ? 155 : 125) : rows == 1 ? 125 : 100;
        double[] heights = new double[rows];
        for (int i = 0; i < views.size(); i++) {
            heights[i / columns] = Math.max(heights[i / columns], views.get(i).height(usual, cell));
        }
        double[] lefts = new double[columns];
        double[] rights = new double[columns];
        double width = columns > 3 ? 100 : 0;
        for (int i = 0; i < views.size(); i++) {
            View view = views.get(i);
            Frame frame = view.frame();
            double height = heights[i / columns];
            lefts[i % columns] = Math.max(lefts[i % columns], frame == null ? 0 : frame.left(height));
            rights[i % columns] = Math.max(rights[i % columns], view.right(height));
            width = Math.max(width, view.leastWidth());
        }
        double margins = COLUMN_GAP * (columns - 1);
        for (int column = 0; column < columns; column++) {
            margins += lefts[column] + rights[column];
        }
        width = Math.max(width, (page - margins) / columns);

        Canvas canvas = new Canvas();
        double bottom = -ROW_GAP;
        for (int row = 0; row < rows; row++) {
            bottom = drawRow(canvas, row, new Box(0, bottom + ROW_GAP, width, heights[row]), lefts, rights);
        }
        double total = margins + columns * width;
        bottom += legend.draw(canvas, (lefts[0] + total - rights[columns - 1]) / 2, bottom, total);
        return canvas.finish(new Box(0, 0, total, bottom));
    }

    /** Draws a row whose areas have the size of {@code first}, from its top down, and returns where the row ends. */
    private double drawRow(Canvas canvas, int row, Box first, double[] lefts, double[] rights) {
        int start = row * columns;
        int end = Math.min(views.size(), start + columns);
        List<List<String>> titles = panels.titles.subList(start, end).stream()
                .map(title -> Typesetter.wrap(title, Theme.TITLE_SIZE, first.width() + 8, 4))
                .toList();
        double top = first.top();
        for (List<String> title : titles) {
            top = Math.max(top, first.top() + Typesetter.height(title, Theme.TITLE_SIZE) + TITLE_GAP);
        }
        double bottom = 0;
        double x = 0;
        for (int column = 0; column < end - start; column++) {
            View view = views.get(start + column);
            Box area = new Box(x + lefts[column], top, first.width(), first.height());
            List<String> title = titles.get(column);
            double titleTop = top - TITLE_GAP - Typesetter.height(title, Theme.TITLE_SIZE);
            canvas.textBelow(title, area.centreX(), titleTop, Theme.TITLE_SIZE);
            view.draw(canvas, area);
            Frame frame = view.frame();
            bottom = Math.max(bottom, area.bottom() + (frame == null ? 0 : frame.below(area.width())));
            x = area.right() + rights[column] + COLUMN_GAP;
        }
        return bottom;
    }
}
