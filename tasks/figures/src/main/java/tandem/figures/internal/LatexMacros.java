package tandem.figures.internal;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tandem.tables.NumberColumn;
import tandem.tables.Table;

/** A LaTeX file that lets a paper quote each estimate by name, so that its text changes when the estimates do. */
public final class LatexMacros {
    private static final String PREAMBLE = """
            % The estimates of one Tandem run. \\input this file, then write, in text or in math:
            %   \\tandem{task}{spec}{parameter}        the estimate
            %   \\tandemse, \\tandemlower, \\tandemupper   its standard error and interval
            %   \\tandemraw                            the estimate unrounded, as for siunitx
            % with the three names as they stand below. A name or number that the run lacks is an error.
            \\def\\TandemKey#1#2#3#4{tandem|#1|\\detokenize{#2|#3|#4}}
            \\def\\TandemSet#1#2#3#4#5{\\expandafter\\def\\csname\\TandemKey{#1}{#2}{#3}{#4}\\endcsname{#5}}
            \\def\\TandemGet#1#2#3#4{\\ifcsname\\TandemKey{#1}{#2}{#3}{#4}\\endcsname
              \\csname\\TandemKey{#1}{#2}{#3}{#4}\\expandafter\\endcsname
              \\else\\PackageError{tandem}{There is no #1 for \\detokenize{{#2}{#3}{#4}}}%
              {The file of estimates lists every name.}??\\fi}
            \\protected\\def\\tandem#1#2#3{\\ensuremath{\\TandemGet{estimate}{#1}{#2}{#3}}}
            \\protected\\def\\tandemse#1#2#3{\\ensuremath{\\TandemGet{standard error}{#1}{#2}{#3}}}
            \\protected\\def\\tandemlower#1#2#3{\\ensuremath{\\TandemGet{lower bound}{#1}{#2}{#3}}}
            \\protected\\def\\tandemupper#1#2#3{\\ensuremath{\\TandemGet{upper bound}{#1}{#2}{#3}}}
            \\def\\tandemraw#1#2#3{\\TandemGet{unrounded estimate}{#1}{#2}{#3}}
            """;

    private static final List<String> COLUMNS = List.of("estimate", "std_error", "lower", "upper");
    private static final List<String> MEANINGS = List.of("estimate", "standard error", "lower bound", "upper bound");

    private LatexMacros() {}

    /** From a table with the columns {@code task,spec,parameter,estimate,std_error,lower,upper}. */
    public static String render(Table estimates) {
        List<String> keys = IntStream.range(0, estimates.rowCount())
                .mapToObj(row -> Stream.of("task", "spec", "parameter")
                        .map(column -> "{" + name(estimates.column(column).text(row)) + "}")
                        .collect(Collectors.joining()))
                .toList();
        Map<String, Long> counts = keys.stream().collect(Collectors.groupingBy(key -> key, Collectors.counting()));
        StringBuilder out = new StringBuilder(PREAMBLE);
        for (int row = 0; row < keys.size(); row++) {
            String key = keys.get(row);
            if (counts.getOrDefault(key, 0L) > 1) {
                out.append("% " + key + " is left undefined: several estimates have that name.\n");
                continue;
            }
            double estimate = estimates.numbers("estimate")[row];
            int decimals = decimals(estimate, estimates.numbers("std_error")[row]);
            for (int i = 0; i < COLUMNS.size(); i++) {
                double value = estimates.numbers(COLUMNS.get(i))[row];
                Numeral numeral =
                        decimals < 0 ? Numeral.of(value) : Numeral.of(value, decimals, Math.abs(value) >= 1e4);
                if (!Double.isNaN(value)) {
                    out.append("\\TandemSet{" + MEANINGS.get(i) + "}" + key + "{" + numeral.latex() + "}%\n");
                }
            }
            if (Double.isFinite(estimate)) {
                out.append("\\TandemSet{unrounded estimate}" + key + "{" + NumberColumn.format(estimate) + "}%\n");
            }
        }
        return out.toString();
    }

    /** Two or three digits of the standard error, for the whole row; -1 if that is no guide. */
    private static int decimals(double estimate, double standardError) {
        if (!Double.isFinite(estimate) || !Double.isFinite(standardError) || standardError < 1e-7) {
            return -1;
        }
        int least = Numeral.decimalsFor(standardError, 2);
        return Math.clamp(Numeral.usualDecimals(estimate), least, least + 1);
    }

    /** A name that TeX reads as it is written: a character that it would act on becomes its code, as U+0025 for %. */
    private static String name(String text) {
        StringBuilder name = new StringBuilder();
        int previous = 0;
        for (int character : text.codePoints().toArray()) {
            boolean safe = character < 0x7f
                    ? character >= ' ' && "\\{}%#|".indexOf(character) < 0
                    : Character.isLetterOrDigit(character);
            boolean doubled = character == previous && (character == '^' || character == ' ');
            name.append(safe && !doubled ? Character.toString(character) : LatexText.code(character));
            previous = character;
        }
        return name.toString();
    }
}
