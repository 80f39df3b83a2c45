package tandem.figures;

import java.util.ArrayList;
import java.util.List;

/** Collects the marks of a {@link Scene}. */
final class Canvas {
    private final List<Mark> marks = new ArrayList<>();

    void add(Mark mark) {
        boolean empty = mark instanceof Mark.Fill fill && fill.paths().isEmpty()
                || mark instanceof Mark.Stroke stroke && stroke.paths().isEmpty()
                || mark instanceof Mark.Text text && text.text().isEmpty();
        if (!empty) {
            marks.add(mark);
        }
    }

    void fill(Box box, int colour, double opacity) {
        add(new Mark.Fill(List.of(box.path()), colour, opacity));
    }

    /** Lines of text, the middle of the whole block at (x, y) if the anchor is 0.5, and else the middle of an end. */
    void text(List<String> lines, double x, double y, double size, double anchor, double degrees) {
        double radians = Math.toRadians(degrees);
        for (int i = 0; i < lines.size(); i++) {
            double down = (i - (lines.size() - 1) / 2.0) * Theme.LEADING * size + 0.35 * size;
            add(new Mark.Text(
                    lines.get(i),
                    x + down * StrictMath.sin(radians),
                    y + down * StrictMath.cos(radians),
                    size,
                    anchor,
                    degrees));
        }
    }

    /** Centred lines of text that hang from {@code top}. */
    void textBelow(List<String> lines, double x, double top, double size) {
        text(lines, x, top + Typesetter.height(lines, size) / 2, size, 0.5, 0);
    }

    /** The scene on a page that covers the box and grows to hold any text that sticks out of it. */
    Scene finish(Box box) {
        Box used = box;
        for (Mark mark : marks) {
            if (mark instanceof Mark.Text text) {
                used = used.around(text.outline());
            }
        }
        used = used.grown(Theme.MARGIN);
        double left = Math.floor(used.left() + 1e-6);
        double top = Math.floor(used.top() + 1e-6);
        Box page = new Box(left, top, Math.ceil(used.right() - left - 1e-6), Math.ceil(used.bottom() - top - 1e-6));
        return new Scene(page, List.copyOf(marks));
    }
}
