package tandem.figures;

import java.util.SortedMap;
import java.util.TreeMap;

/** Something to draw. A figure has no title of its own: its caption says what it shows. */
public sealed interface Figure permits Plot, Panels {
    /** The figure's files by extension: {@code pdf}, {@code png} and {@code svg}. */
    default SortedMap<String, byte[]> render() {
        Scene scene = Layout.of(this);
        SortedMap<String, byte[]> files = new TreeMap<>();
        files.put("pdf", Pdf.of(scene));
        files.put("png", Png.of(scene));
        files.put("svg", Svg.of(scene));
        return files;
    }
}
