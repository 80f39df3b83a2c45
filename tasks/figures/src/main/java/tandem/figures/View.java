package tandem.figures;

import org.jspecify.annotations.Nullable;

/** A plot fitted to its data: it says how much room it needs around its area, and then draws itself. */
interface View {
    /** The axes, if they are two and flat. */
    @Nullable
    Frame frame();

    /** The height of the area, given the height that an ordinary chart would get and the width of the whole cell. */
    double height(double usual, double cellWidth);

    default double leastWidth() {
        return 70;
    }

    default double right(double height) {
        return 6;
    }

    void draw(Canvas canvas, Box area);
}
