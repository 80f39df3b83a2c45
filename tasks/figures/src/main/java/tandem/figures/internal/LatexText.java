package tandem.figures.internal;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Turns any text into ASCII that LaTeX prints as that text, with no package and under any engine. */
final class LatexText {
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵀ";
    private static final String SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓᵦᵧᵨᵩᵪ";
    private static final String ACCENTS =
            "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0323\u0328";
    private static final String ACCENT_COMMANDS = "`'^~=u.\"rHvcdk";
    private static final String[] MATH_ACCENTS = {"grave", "acute", "hat", "tilde", "bar", "breve", "dot", "ddot"};
    private static final String IN_T1 = "{\\fontencoding{T1}\\selectfont%s}";
    private static final Map<Integer, String> SYMBOLS = new HashMap<>();

    static {
        define("\\%s", "# # $ $ % % & & _ _ { { } }");
        // A row may not start with [ or *, which the line break before it would take as its own.
        define("{%s}", "[ [ ] ] * * – -- — --- ‘ ` ’ ' “ `` ” ''");
        define("\\%s{}", """
                \\ textbackslash ~ textasciitilde ^ textasciicircum < textless > textgreater | textbar ` ` … dots
                ß ss æ ae Æ AE œ oe Œ OE ø o Ø O ł l Ł L ı i § S ¶ P † dag £ pounds € texteuro ¥ textyen
                © copyright ° textdegree ‰ textperthousand ¡ textexclamdown ¿ textquestiondown""");
        define("\\texttt{\\char%s}", "\" 34");
        define(
                IN_T1,
                "ð \\dh Ð \\DH þ \\th Þ \\TH đ \\dj Đ \\DJ « \\guillemotleft » \\guillemotright „ \\quotedblbase");
        define("\\ensuremath{%s}", "− - ο o Α A Β B Ε E Ζ Z Η H Ι I Κ K Μ M Ν N Ο O Ρ P Τ T Χ X ′ ' ½ 1/2");
        define("\\ensuremath{\\%s}", """
                α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda
                μ mu µ mu ν nu ξ xi π pi ρ rho σ sigma ς varsigma τ tau υ upsilon φ varphi ϕ phi χ chi ψ psi ω omega
                Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Υ Upsilon Φ Phi Ψ Psi Ω Omega ∆ Delta
                ± pm × times ÷ div · cdot ≤ leq ≥ geq ≠ neq ≈ approx ∞ infty → rightarrow ← leftarrow √ surd
                ∂ partial ∑ Sigma ∈ in ℓ ell • bullet""");
    }

    private LatexText() {}

    /** A character that LaTeX has no command for is shown by its code, as [U+4E2D]. */
    static String escape(String text) {
        int[] characters = Normalizer.normalize(text, Normalizer.Form.NFD)
                .replace("=\u0338", "≠")
                .codePoints()
                .toArray();
        StringBuilder out = new StringBuilder();
        int next = 0;
        while (next < characters.length) {
            int character = characters[next++];
            String piece = character(character);
            while (next < characters.length && ACCENTS.indexOf(characters[next]) >= 0) {
                piece = accented(piece, ACCENTS.indexOf(characters[next++]));
            }
            boolean ligature = (character == '-' || character == '\'')
                    && next < characters.length
                    && characters[next] == character;
            out.append(piece).append(ligature ? "{}" : "");
        }
        return out.toString();
    }

    static String code(int character) {
        return String.format(Locale.ROOT, "U+%04X", character);
    }

    private static String accented(String piece, int accent) {
        if (piece.startsWith("\\ensuremath") && accent < MATH_ACCENTS.length) {
            return "\\ensuremath{\\" + MATH_ACCENTS[accent] + "{" + piece + "}}";
        }
        String text = "\\" + ACCENT_COMMANDS.charAt(accent) + "{" + piece + "}";
        return ACCENT_COMMANDS.charAt(accent) == 'k' ? IN_T1.replace("%s", text) : text;
    }

    private static String character(int character) {
        String symbol = SYMBOLS.get(character);
        if (symbol != null) {
            return symbol;
        }
        if (Character.isISOControl(character) || Character.isSpaceChar(character)) {
            return " ";
        }
        boolean raised = SUPERSCRIPTS.indexOf(character) >= 0;
        if (raised || SUBSCRIPTS.indexOf(character) >= 0) {
            String plain = escape(Normalizer.normalize(Character.toString(character), Normalizer.Form.NFKC));
            return (raised ? "\\textsuperscript{" : "\\textsubscript{") + plain + "}";
        }
        return character < 0x80 ? Character.toString(character) : "{[}" + code(character) + "{]}";
    }

    /** Pairs of a character and what stands for %s in the template. */
    private static void define(String template, String pairs) {
        String[] words = pairs.split("\\s+");
        for (int i = 0; i < words.length; i += 2) {
            SYMBOLS.put(words[i].codePointAt(0), template.replace("%s", words[i + 1]));
        }
    }
}
