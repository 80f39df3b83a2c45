package tandem.figures;

/** A rectangle on the page, in points. */
record Box(double left, double top, double width, double height) {
    double right() {
        return left + width;
    }

    double bottom() {
        return top + height;
    }

    double centreX() {
        return left + width / 2;
    }

    double centreY() {
        return top + height / 2;
    }

    double[] path() {
        return new double[] {left, top, right(), top, right(), bottom(), left, bottom()};
    }

    Box grown(double margin) {
        return new Box(left - margin, top - margin, width + 2 * margin, height + 2 * margin);
    }

    boolean contains(double x, double y) {
        return x >= left && x <= right() && y >= top && y <= bottom();
    }

    /** The least box around this one and a path. */
    Box around(double[] path) {
        double x0 = left;
        double y0 = top;
        double x1 = right();
        double y1 = bottom();
        for (int i = 0; i < path.length; i += 2) {
            x0 = Math.min(x0, path[i]);
            x1 = Math.max(x1, path[i]);
            y0 = Math.min(y0, path[i + 1]);
            y1 = Math.max(y1, path[i + 1]);
        }
        return new Box(x0, y0, x1 - x0, y1 - y0);
    }
}
