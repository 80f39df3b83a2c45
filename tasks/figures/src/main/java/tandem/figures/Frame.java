package tandem.figures;

import java.util.ArrayList;
import java.util.List;
import tandem.figures.Ticks.Tick;

/** The two axes around a plot's area, with their ticks and labels. Categories up the side run from the top down. */
final class Frame {
    private static final double TICK_ROOM = Theme.TICK_LENGTH + 2.5;
    private static final double LINE = Theme.TICK_SIZE * Theme.LEADING;
    private static final double LABEL_GAP = 4;
    private static final int MOST_LINES = 3;

    final Scale across;
    final Scale up;

    /** Cleared where a neighbouring panel's labels serve this one too. */
    boolean labelsLeft = true;

    boolean labelBelow = true;

    /** The width at which names up the side are broken. */
    double nameWidth = 170;

    /** The labels under an axis: level, or turned if they have no room. */
    private record Foot(List<Tick> ticks, double width, int lines, double degrees) {
        List<String> text(Tick tick) {
            return Typesetter.wrap(tick.label(), Theme.TICK_SIZE, width, lines);
        }

        double height() {
            double height = 0;
            for (Tick tick : ticks) {
                List<String> text = text(tick);
                double length = Typesetter.width(text, Theme.TICK_SIZE);
                height = Math.max(
                        height, degrees == 0 ? text.size() * LINE : degrees == 90 ? length + 2 : 0.71 * length + 7);
            }
            return height;
        }
    }

    Frame(Scale across, Scale up) {
        this.across = across;
        this.up = up;
    }

    double x(Box area, double value) {
        return area.left() + across.share(value) * area.width();
    }

    double y(Box area, double value) {
        return atShare(area, up.share(value));
    }

    /** The height that gives each name up the side its lines, and at least {@code least} points. */
    double heightForNames(double least) {
        double row = least;
        for (String name : up.axis().tickLabels) {
            row = Math.max(row, 3 + LINE * wrapName(name, MOST_LINES).size());
        }
        return Math.min(1500, row * up.axis().tickLabels.size());
    }

    /** The room needed to the left of an area of this height. */
    double left(double height) {
        if (!labelsLeft) {
            return Theme.TICK_LENGTH;
        }
        List<String> label = label(up, height + 8);
        return sideWidth(height) + (label.isEmpty() ? 0 : LABEL_GAP + Typesetter.height(label, Theme.LABEL_SIZE));
    }

    /** The room needed below an area of this width. */
    double below(double width) {
        List<String> label = labelBelow ? label(across, width + 8) : List.of();
        return TICK_ROOM
                + foot(width).height()
                + (label.isEmpty() ? 0 : 2 + Typesetter.height(label, Theme.LABEL_SIZE));
    }

    void drawHorizontalGrid(Canvas canvas, Box area) {
        List<double[]> lines = new ArrayList<>();
        for (Tick tick : side(area.height())) {
            double y = atShare(area, tick.share());
            lines.add(new double[] {area.left(), y, area.right(), y});
        }
        canvas.add(Theme.GRID.along(lines));
    }

    void drawVerticalGrid(Canvas canvas, Box area) {
        List<double[]> lines = new ArrayList<>();
        for (Tick tick : foot(area.width()).ticks()) {
            double x = area.left() + tick.share() * area.width();
            lines.add(new double[] {x, area.top(), x, area.bottom()});
        }
        canvas.add(Theme.GRID.along(lines));
    }

    void drawAxes(Canvas canvas, Box area) {
        List<double[]> lines = new ArrayList<>();
        lines.add(new double[] {area.left(), area.top(), area.left(), area.bottom(), area.right(), area.bottom()});
        Foot foot = foot(area.width());
        double top = area.bottom() + TICK_ROOM;
        for (Tick tick : foot.ticks()) {
            double x = area.left() + tick.share() * area.width();
            lines.add(new double[] {x, area.bottom(), x, area.bottom() + Theme.TICK_LENGTH});
            if (foot.degrees() == 0) {
                canvas.textBelow(foot.text(tick), x, top, Theme.TICK_SIZE);
            } else {
                canvas.text(foot.text(tick), x, top + 2, Theme.TICK_SIZE, 1, foot.degrees());
            }
        }
        if (labelBelow) {
            canvas.textBelow(
                    label(across, area.width() + 8), area.centreX(), top + foot.height() + 2, Theme.LABEL_SIZE);
        }
        List<Tick> side = side(area.height());
        int sideLines = linesEach(side, area.height());
        for (Tick tick : side) {
            double y = atShare(area, tick.share());
            lines.add(new double[] {area.left() - Theme.TICK_LENGTH, y, area.left(), y});
            if (labelsLeft) {
                canvas.text(wrapName(tick.label(), sideLines), area.left() - TICK_ROOM, y, Theme.TICK_SIZE, 1, 0);
            }
        }
        if (labelsLeft) {
            List<String> label = label(up, area.height() + 8);
            double x = area.left() - left(area.height()) + Typesetter.height(label, Theme.LABEL_SIZE) / 2;
            canvas.text(label, x, area.centreY(), Theme.LABEL_SIZE, 0.5, 90);
        }
        canvas.add(Theme.AXIS.along(lines));
    }

    static List<String> label(Scale scale, double room) {
        return Typesetter.wrap(scale.axis().label, Theme.LABEL_SIZE, room, MOST_LINES);
    }

    private double atShare(Box area, double share) {
        return area.top() + area.height() * (up.axis().kind == Axis.Kind.CATEGORIES ? share : 1 - share);
    }

    private List<Tick> side(double height) {
        return up.isNamed() ? Ticks.spaced(Ticks.named(up), height, LINE) : Ticks.up(up, height);
    }

    private double sideWidth(double height) {
        List<Tick> side = side(height);
        int lines = linesEach(side, height);
        double widest = 0;
        for (Tick tick : side) {
            widest = Math.max(widest, Typesetter.width(wrapName(tick.label(), lines), Theme.TICK_SIZE));
        }
        return TICK_ROOM + widest;
    }

    private static int linesEach(List<Tick> ticks, double height) {
        return Math.clamp((int) (Ticks.spacing(ticks, height) / LINE), 1, MOST_LINES);
    }

    private List<String> wrapName(String name, int lines) {
        return Typesetter.wrap(name, Theme.TICK_SIZE, up.isNamed() ? nameWidth : Theme.WIDTH, lines);
    }

    private Foot foot(double width) {
        if (!across.isNamed()) {
            return new Foot(Ticks.across(across, width), Theme.WIDTH, 1, 0);
        }
        List<Tick> ticks = Ticks.named(across);
        double slot = Ticks.spacing(ticks, width) - 4;
        if (ticks.stream().allMatch(tick -> Typesetter.fits(tick.label(), Theme.TICK_SIZE, slot, MOST_LINES))) {
            return new Foot(ticks, slot, MOST_LINES, 0);
        }
        // Slanted names reach to the left, which they may do only as far as the axis' own labels.
        boolean slanted = slot >= 1.42 * LINE - 4
                && ticks.stream()
                        .allMatch(tick -> 0.71 * Typesetter.width(tick.label(), Theme.TICK_SIZE)
                                < tick.share() * width + (labelsLeft ? 30 : 10));
        return new Foot(Ticks.spaced(ticks, width, LINE), 150, 1, slanted ? 45 : 90);
    }
}
