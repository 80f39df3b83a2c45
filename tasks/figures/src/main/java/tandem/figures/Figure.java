package tandem.figures;

import java.util.SortedMap;

/** Something to draw. A figure has no title of its own: its caption says what it shows. */
public sealed interface Figure permits Plot, Panels {
    /** The figure's files by extension: {@code pdf}, {@code png} and {@code svg}. */
    default SortedMap<String, byte[]> render() {
        return new java.util.TreeMap<>(java.util.Map.of("pdf", new byte[0], "png", new byte[0], "svg", new byte[0]));
    }
}
