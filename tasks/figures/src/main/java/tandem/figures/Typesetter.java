package tandem.figures;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;

/** Measures and breaks text, and sets Unicode's subscripts and superscripts as small letters off the baseline. */
final class Typesetter {
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵀ";
    private static final String SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓᵦᵧᵨᵩᵪ";
    private static final int LONGEST = 400;

    /** Letters of one size, {@code rise} ems above the baseline. */
    record Run(String text, double rise) {
        double scale() {
            return rise == 0 ? 1 : 0.72;
        }

        int[] glyphs() {
            return text.codePoints().map(Font.SANS::glyph).toArray();
        }
    }

    private Typesetter() {}

    static List<Run> runs(String text) {
        List<Run> runs = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= text.length(); end++) {
            double rise = rise(text.charAt(start));
            if (end == text.length() || rise(text.charAt(end)) != rise) {
                String part = text.substring(start, end);
                runs.add(new Run(rise == 0 ? part : Normalizer.normalize(part, Normalizer.Form.NFKC), rise));
                start = end;
            }
        }
        return runs;
    }

    static double width(String text, double size) {
        double ems = 0;
        for (Run run : runs(text)) {
            for (int glyph : run.glyphs()) {
                ems += run.scale() * Font.SANS.advance(glyph);
            }
        }
        return ems * size;
    }

    static double width(List<String> lines, double size) {
        double widest = 0;
        for (String line : lines) {
            widest = Math.max(widest, width(line, size));
        }
        return widest;
    }

    static double height(List<String> lines, double size) {
        return lines.size() * size * Theme.LEADING;
    }

    /** The text in at most so many lines of at most this width, ending in an ellipsis if there is more. */
    static List<String> wrap(String text, double size, double width, int mostLines) {
        List<String> lines = new ArrayList<>();
        String rest = clean(text);
        while (!rest.isEmpty()) {
            if (width(rest, size) <= width) {
                lines.add(rest);
                break;
            }
            if (lines.size() + 1 >= mostLines) {
                lines.add(rest.substring(0, fitting(rest, size, width - size)).strip() + "…");
                break;
            }
            int end = breakBefore(rest, fitting(rest, size, width));
            lines.add(rest.substring(0, end).strip());
            rest = rest.substring(end).strip();
        }
        return lines;
    }

    /** Whether the text fits so many lines with no word cut. */
    static boolean fits(String text, double size, double width, int mostLines) {
        for (String word : clean(text).split("(?<=[ /_-])")) {
            if (width(word.strip(), size) > width) {
                return false;
            }
        }
        return wrap(text, size, width, mostLines + 1).size() <= mostLines;
    }

    /** One line of characters that XML allows. */
    static String clean(String text) {
        StringBuilder cleaned = new StringBuilder();
        text.codePoints().limit(LONGEST).forEach(c -> {
            boolean blank = c <= ' ' || c >= 0x7f && c < 0xa0 || c >= 0xd800 && c < 0xe000 || c >> 1 == 0x7fff;
            if (!blank) {
                cleaned.appendCodePoint(c);
            } else if (!cleaned.isEmpty() && cleaned.charAt(cleaned.length() - 1) != ' ') {
                cleaned.append(' ');
            }
        });
        return cleaned.toString().strip();
    }

    /** The length of the longest start that fits, but at least one character. */
    private static int fitting(String text, double size, double width) {
        double used = 0;
        int end = 0;
        while (end < text.length()) {
            int next = text.offsetByCodePoints(end, 1);
            used += width(text.substring(end, next), size);
            if (used > width && end > 0) {
                break;
            }
            end = next;
        }
        return end;
    }

    private static int breakBefore(String text, int limit) {
        for (int end = Math.min(limit, text.length() - 1); end > 1; end--) {
            if (text.charAt(end) == ' ' || "/_-".indexOf(text.charAt(end - 1)) >= 0) {
                return end;
            }
        }
        return limit;
    }

    private static double rise(char c) {
        if (c < 0x80) {
            return 0;
        }
        return SUPERSCRIPTS.indexOf(c) >= 0 ? 0.36 : SUBSCRIPTS.indexOf(c) >= 0 ? -0.18 : 0;
    }
}
