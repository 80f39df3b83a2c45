package tandem.tables.io;

import tandem.tables.Frequency;

/** Takes the cells of one column in order, each as the file stores it. */
interface CellSink {
    void missing();

    /** NaN is missing. */
    void number(double value);

    void whole(long value);

    /** The bytes are valid only during the call. */
    void text(byte[] bytes, int from, int to);

    /** A date with its time of day, in seconds since 1970 on the local clock. */
    void moment(long seconds);

    void period(Frequency frequency, int period);

    /** A sink that passes every cell to two others. */
    record Both(CellSink first, CellSink second) implements CellSink {
        @Override
        public void missing() {
            first.missing();
            second.missing();
        }

        @Override
        public void number(double value) {
            first.number(value);
            second.number(value);
        }

        @Override
        public void whole(long value) {
            first.whole(value);
            second.whole(value);
        }

        @Override
        public void text(byte[] bytes, int from, int to) {
            first.text(bytes, from, to);
            second.text(bytes, from, to);
        }

        @Override
        public void moment(long seconds) {
            first.moment(seconds);
            second.moment(seconds);
        }

        @Override
        public void period(Frequency frequency, int period) {
            first.period(frequency, period);
            second.period(frequency, period);
        }
    }
}
