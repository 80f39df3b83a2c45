package tandem.figures;

/** The least and greatest of some values, and whether all of them are whole numbers. */
record Extent(double lower, double upper, boolean whole) {
    static final Extent EMPTY = new Extent(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, true);

    Extent(double lower, double upper) {
        this(lower, upper, false);
    }

    boolean isEmpty() {
        return lower > upper;
    }

    Extent with(double value) {
        return Double.isFinite(value) ? with(new Extent(value, value, value == Math.rint(value))) : this;
    }

    Extent with(Extent other) {
        return new Extent(Math.min(lower, other.lower), Math.max(upper, other.upper), whole && other.whole);
    }

    /** With those of the values that the axis can show. */
    Extent with(Axis axis, double... values) {
        Extent extent = this;
        for (double value : values) {
            extent = axis.shows(value) ? extent.with(value) : extent;
        }
        return extent;
    }
}
