package tandem.operators.distribution;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tandem.econometrics.distribution.Aggregates;
import tandem.econometrics.distribution.ModelSettings;
import tandem.econometrics.distribution.Survey;
import tandem.econometrics.distribution.Wave;
import tandem.econometrics.distribution.internal.DetrendedSurvey;
import tandem.econometrics.distribution.internal.Dynamics;
import tandem.econometrics.distribution.internal.Estimation;
import tandem.econometrics.distribution.internal.FactorPath;
import tandem.econometrics.distribution.internal.SurveyModel;
import tandem.numerics.BadInputException;
import tandem.operators.Inputs;
import tandem.operators.Signature;
import tandem.tables.Names;
import tandem.tables.Table;

/**
 * An estimated model as later operators see it. Its table holds the mode, the smoothed factors and the aggregates; the
 * trends and loadings are cheap, and are made again from the waves.
 */
record Fitted(SurveyModel model, double[] mode, FactorPath path) {
    static <O extends Record> Signature<O> declare(Signature<O> signature) {
        return signature
                .manyInput(Gathered.INPUT, Gathered.DESCRIPTION)
                .input("model", "The table model of distribution-model, fitted to these waves.");
    }

    static Fitted read(Inputs inputs) {
        Gathered waves = Gathered.of(inputs.tables(Gathered.INPUT));
        Table table = inputs.table("model");
        if (!table.attribute("waves").equals(fingerprint(waves.surveys()))) {
            throw new BadInputException("The model was fitted to other waves than these.");
        }
        int start = Integer.parseInt(table.attribute("start"));
        int wanted = Integer.parseInt(table.attribute("factors"));
        ModelOptions options = new ModelOptions(
                Optional.of(wanted).filter(count -> count > 0),
                ModelSettings.Loadings.valueOf(table.attribute("loadings")),
                ModelSettings.Noise.valueOf(table.attribute("noise")),
                Boolean.parseBoolean(table.attribute("feedback")),
                Double.parseDouble(table.attribute("smoothing")),
                ModelSettings.Detrending.valueOf(table.attributes().getOrDefault("detrending", "BEFORE")));
        int periods = Integer.parseInt(table.attribute("periods"));
        Aggregates aggregates = new Aggregates(start, rows(part(table, "aggregates"), periods));
        SurveyModel model = SurveyModel.of(waves.basis(), waves.surveys(), aggregates, options.settings())
                .between(Integer.parseInt(table.attribute("first")), start + periods - 1);
        double[][][] covariances = Arrays.stream(rows(part(table, "covariances"), periods))
                .map(flat -> rows(flat, model.factors()))
                .toArray(double[][][]::new);
        FactorPath path = new FactorPath(start, rows(part(table, "means"), periods), covariances);
        return new Fitted(Estimation.Smoothed.of(model, path).model(), part(table, "mode"), path);
    }

    Table toTable() {
        int start = path.firstQuarter();
        int periods = path.means().length;
        ModelSettings settings = model.settings();
        return Table.stack(List.of(
                        part("mode", Stream.of(mode)),
                        part("means", Arrays.stream(path.means())),
                        part("covariances", Arrays.stream(path.covariances()).flatMap(Arrays::stream)),
                        part(
                                "aggregates",
                                IntStream.range(start, start + periods).mapToObj(model.aggregates()::at))))
                .withAttribute(
                        "waves",
                        fingerprint(model.surveys().stream()
                                .map(DetrendedSurvey::survey)
                                .toList()))
                .withAttribute("start", Integer.toString(start))
                .withAttribute("first", Integer.toString(model.firstQuarter()))
                .withAttribute("periods", Integer.toString(periods))
                .withAttribute("factors", Integer.toString(settings.factors()))
                .withAttribute("loadings", settings.loadings().name())
                .withAttribute("detrending", settings.detrending().name())
                .withAttribute("noise", settings.noise().name())
                .withAttribute("feedback", Boolean.toString(settings.feedback()))
                .withAttribute("smoothing", Double.toString(settings.smoothing()));
    }

    Dynamics dynamics() {
        return model.prior().dynamics(mode);
    }

    List<String> variables() {
        return model.basis().variables();
    }

    /** A variable's position; {@code option} names the option that asked for it. */
    int variable(String name, String option) {
        if (!variables().contains(name)) {
            throw new BadInputException(
                    "Option " + option + ": there is no variable " + name + ". " + Names.suggest(name, variables()));
        }
        return variables().indexOf(name);
    }

    private static String fingerprint(List<Survey> surveys) {
        return Integer.toHexString(Arrays.deepHashCode(surveys.stream()
                .flatMap(s -> s.waves().stream())
                .map(Wave::coefficients)
                .toArray()));
    }

    private static Table part(String name, Stream<double[]> rows) {
        double[] values = rows.flatMapToDouble(Arrays::stream).toArray();
        return Table.empty()
                .with("part", Collections.nCopies(values.length, name))
                .with("value", values);
    }

    private static double[] part(Table table, String name) {
        return table.where("part", name).numbers("value");
    }

    private static double[][] rows(double[] flat, int count) {
        int width = flat.length / count;
        return IntStream.range(0, count)
                .mapToObj(row -> Arrays.copyOfRange(flat, row * width, (row + 1) * width))
                .toArray(double[][]::new);
    }
}
