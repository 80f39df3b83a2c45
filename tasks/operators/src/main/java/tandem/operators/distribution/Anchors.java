package tandem.operators.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.econometrics.distribution.internal.SurveyModel;
import tandem.numerics.BadInputException;
import tandem.numerics.Samples;
import tandem.operators.Inputs;
import tandem.operators.ReadingOptions;
import tandem.operators.Results;
import tandem.operators.internal.ReadingNotes;
import tandem.operators.macro.internal.TimeSeries;

/** Each variable's mean per household, indexed [variable][quarter], which turns relative values into levels. */
record Anchors(double[][] means) {
    static Anchors read(
            Inputs inputs, List<String> columns, ReadingOptions reading, SurveyModel model, Results results) {
        List<String> variables = model.basis().variables();
        double[][] means = new double[variables.size()][model.quarters()];
        Arrays.stream(means).forEach(row -> Arrays.fill(row, Double.NaN));
        if (!inputs.has("anchors")) {
            return new Anchors(means);
        }
        DatedFile file = DatedFile.open(inputs.file("anchors"), reading);
        if (!columns.isEmpty() && columns.size() != variables.size()) {
            throw new BadInputException(
                    "anchor_columns needs one column for each of " + String.join(", ", variables) + ", in that order.");
        }
        for (int v = 0; v < means.length; v++) {
            if (!columns.isEmpty() || file.reader().find(variables.get(v)).isPresent()) {
                TimeSeries series = file.read(List.of((columns.isEmpty() ? variables : columns).get(v)));
                Arrays.setAll(means[v], t -> DatedFile.at(series, 0, model.firstQuarter() + t));
            }
        }
        Anchors anchors = new Anchors(means);
        if (!anchors.any()) {
            throw new BadInputException(
                    file.reader().fileName() + " has no mean of " + String.join(", ", variables) + " from "
                            + Quarters.label(model.firstQuarter()) + " to " + Quarters.label(model.lastQuarter())
                            + ". Name its columns after the variables, or list them in anchor_columns.");
        }
        ReadingNotes.report(file.reader(), "the anchors", results);
        return anchors;
    }

    boolean has(int variable) {
        return Samples.present(means[variable]).length > 0;
    }

    boolean any() {
        return IntStream.range(0, means.length).anyMatch(this::has);
    }
}
