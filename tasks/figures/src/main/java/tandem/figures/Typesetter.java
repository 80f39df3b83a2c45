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
    }

    /** A glyph whose origin is {@code x} ems along the line and {@code rise} ems above it. */
    record Letter(int character, int glyph, double x, double rise, double scale) {
        /** Whether it stands just where the other leaves off, in the same size. */
        boolean follows(Letter other) {
            return rise == other.rise && x == other.x + other.scale * Font.SANS.advance(other.glyph);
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

    /** Accents that combine are centred over the letter before them, and lifted clear of a tall one, as in β̂. */
    static List<Letter> letters(String text) {
        List<Letter> letters = new ArrayList<>();
        double x = 0;
        int base = 0;
        for (Run run : runs(text)) {
            for (int character : run.text().codePoints().toArray()) {
                int glyph = Font.SANS.glyph(character);
                double along = 0;
                double lift = 0;
                if (Font.SANS.advance(glyph) > 0) {
                    base = glyph;
                } else {
                    Box accent = Font.SANS.bounds(glyph);
                    Box letter = Font.SANS.bounds(base);
                    along = letter.centreX() - Font.SANS.advance(base) - accent.centreX();
                    lift = accent.bottom() < 0 ? Math.max(0, accent.bottom() - letter.top() + 0.05) : 0;
                }
                letters.add(new Letter(character, glyph, x + along * run.scale(), run.rise() + lift, run.scale()));
                x += run.scale() * Font.SANS.advance(glyph);
            }
        }
        return letters;
    }

    static double width(String text, double size) {
        double ems = 0;
        for (Letter letter : letters(text)) {
            ems += letter.scale() * Font.SANS.advance(letter.glyph());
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
