package tandem.operators.distribution;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tandem.econometrics.distribution.internal.DetrendedSurvey;
import tandem.econometrics.distribution.internal.SurveyModel;
import tandem.numerics.BadInputException;
import tandem.tables.Names;

/**
 * An experiment as a user writes it, WHO:WHEN. WHO is a survey, a variable or {@code all}. WHEN is {@code each} (one wave
 * at a time), {@code everyN} (keep only every Nth year) or a window such as {@code 2004Q1-2009Q4}.
 *
 * @param runs one a run of the model: the set of variables hidden in each survey and quarter
 */
record Holdout(String name, List<IntBinaryOperator> runs) {
    private static final Pattern FORM =
            Pattern.compile("(\\w+):(each|every([2-9]|[1-9]\\d)|(\\d{4}Q[1-4])(?:-(\\d{4}Q[1-4]))?)");

    static Holdout parse(String text, SurveyModel model) {
        Matcher match = FORM.matcher(text);
        if (!match.matches()) {
            throw new BadInputException(
                    "Option holdout: \"" + text + "\" is not understood. Write none, or a survey, a variable"
                            + " or all, and then :each, :every4 or :2004Q1-2009Q4.");
        }
        IntBinaryOperator who = who(match.group(1), model);
        List<IntBinaryOperator> runs = new ArrayList<>();
        if (match.group(2).equals("each")) {
            for (int survey = 0; survey < model.surveys().size(); survey++) {
                int j = survey;
                DetrendedSurvey waves = model.surveys().get(j);
                // The first and last waves have no neighbour to interpolate from.
                IntStream.range(1, waves.waveCount() - 1)
                        .map(waves::quarter)
                        .filter(quarter -> who.applyAsInt(j, quarter) != 0)
                        .forEach(quarter -> runs.add((s, q) -> s == j && q == quarter ? who.applyAsInt(s, q) : 0));
            }
        } else if (match.group(3) != null) {
            int years = Integer.parseInt(match.group(3));
            runs.add((s, q) -> (q / 4 - model.surveys().get(s).quarter(0) / 4) % years == 0 ? 0 : who.applyAsInt(s, q));
        } else {
            int from = Quarters.parse(match.group(4), "holdout");
            int to = match.group(5) == null ? from : Quarters.parse(match.group(5), "holdout");
            runs.add((s, q) -> from <= q && q <= to ? who.applyAsInt(s, q) : 0);
        }
        return new Holdout(text, runs);
    }

    boolean isOneAtATime() {
        return name.endsWith(":each");
    }

    private static IntBinaryOperator who(String name, SurveyModel model) {
        List<String> surveys = model.surveyNames();
        List<String> variables = model.basis().variables();
        if (variables.contains(name)) {
            int variable = 1 << variables.indexOf(name);
            return (s, q) -> variable;
        }
        if (!name.equals("all") && !surveys.contains(name)) {
            List<String> known = Stream.of(List.of("all"), surveys, variables)
                    .flatMap(List::stream)
                    .toList();
            throw new BadInputException(
                    "Option holdout: there is no survey or variable " + name + ". " + Names.suggest(name, known));
        }
        return (s, q) -> name.equals("all") || surveys.get(s).equals(name) ? (1 << variables.size()) - 1 : 0;
    }
}
