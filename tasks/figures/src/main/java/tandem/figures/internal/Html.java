package tandem.figures.internal;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;

/** Keeps text as text in HTML. */
final class Html {
    private Html() {}

    /** For content and for attributes in double quotes. */
    static String escape(String text) {
        StringBuilder out = new StringBuilder(text.length());
        text.codePoints().forEach(character -> {
            switch (character) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '"' -> out.append("&quot;");
                case '\n', '\t' -> out.appendCodePoint(character);
                default -> out.appendCodePoint(Character.isISOControl(character) ? ' ' : character);
            }
        });
        return out.toString();
    }

    /** A link to a file beside the report. */
    static String link(String folder, String file, String text) {
        String address =
                folder + "/" + URLEncoder.encode(file, StandardCharsets.UTF_8).replace("+", "%20");
        return "<a href=\"" + address + "\">" + escape(text) + "</a>";
    }
}
