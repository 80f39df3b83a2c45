package tandem.figures;

import java.util.List;

/** The one look of every figure. Lengths are in points. */
final class Theme {
    /** The text block of a letter or A4 page with margins of an inch, near enough: 6.5 inches. */
    static final double WIDTH = 468;

    static final double MARGIN = 4;
    static final double TITLE_SIZE = 10;
    static final double LABEL_SIZE = 9.5;
    static final double TICK_SIZE = 8.5;
    static final double LEGEND_SIZE = 9;
    static final double LEADING = 1.18;
    static final double TICK_LENGTH = 3;
    static final double LINE_WIDTH = 1.4;
    static final double MESH_WIDTH = 0.25;
    static final double MARKER_SIZE = 4.6;
    static final double BAND_OPACITY = 0.2;

    static final int INK = 0x1a1a1a;
    static final int GREY = 0x666666;
    static final int MESH = 0x333333;
    static final int SHADE = 0xe2e2e2;

    /** A cell with no value; white would pass for the centre of a diverging scale. */
    static final int MISSING = 0xc8c8c8;

    static final Mark.Stroke AXIS = new Mark.Stroke(List.of(), 0x333333, 0.6);
    static final Mark.Stroke GRID = new Mark.Stroke(List.of(), 0xe6e6e6, 0.5);

    /** Okabe and Ito's colours without the yellow, which is faint on white, then three of Paul Tol's. */
    private static final int[] SERIES = {
        0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x222222, 0x882255, 0x999933, 0x332288
    };

    /** Viridis. */
    private static final int[] SEQUENTIAL = {
        0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725
    };

    /** ColorBrewer's RdBu, from blue to red. */
    private static final int[] DIVERGING = {
        0x2166ac, 0x4393c3, 0x92c5de, 0xd1e5f0, 0xf7f7f7, 0xfddbc7, 0xf4a582, 0xd6604d, 0xb2182b
    };

    /** Steps of a colour scale: too many to see, and few enough that cells of one colour can share a path. */
    static final int SHADES = 96;

    private Theme() {}

    /** The colour of a series; once the colours run out they come round again, paler. */
    static int series(int index) {
        return mix(SERIES[index % SERIES.length], 0xffffff, index / SERIES.length % 3 * 0.35);
    }

    /** The colour at a position from 0 to 1. */
    static int sequential(double position) {
        return along(SEQUENTIAL, position);
    }

    static int diverging(double position) {
        return along(DIVERGING, position);
    }

    static int mix(int from, int to, double share) {
        int mixed = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int start = from >> shift & 0xff;
            mixed |= (int) (start + share * ((to >> shift & 0xff) - start) + 0.5) << shift;
        }
        return mixed;
    }

    private static int along(int[] stops, double position) {
        double at = Math.rint(Math.clamp(position, 0, 1) * SHADES) / SHADES * (stops.length - 1);
        int below = Math.min((int) at, stops.length - 2);
        return mix(stops[below], stops[below + 1], at - below);
    }
}
