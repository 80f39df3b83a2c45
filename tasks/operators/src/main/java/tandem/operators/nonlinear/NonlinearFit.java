package tandem.operators.nonlinear;

import java.util.List;
import java.util.Locale;
import tandem.econometrics.nonlinear.ModelFit;
import tandem.econometrics.nonlinear.PanelSimulator;
import tandem.numerics.RandomStream;
import tandem.operators.Inputs;
import tandem.operators.Operator;
import tandem.operators.Option;
import tandem.operators.Results;
import tandem.operators.Signature;
import tandem.tables.Table;
import tandem.tables.TableBuilder;

/** AABB's figure D.1, as a table. */
final class NonlinearFit implements Operator<NonlinearFit.Options> {
    record Options(
            @Option(
                    value = "Panels simulated from the model; the paper has 1000.",
                    orElse = "200",
                    min = 2,
                    max = 100_000)
            int fitSamples,

            @Option(value = "The seed of the random draws.", orElse = "1")
            long seed) {}

    @Override
    public Signature<Options> signature() {
        return Signature.of(
                        "nonlinear-fit",
                        "Compares yearly summaries of income and its growth with those of simulated panels.",
                        Options.class)
                .input("panel", Data.PANEL)
                .optionalInput("state", Data.STATE)
                .input("model", Data.MODEL)
                .output("model_fit", "By series (level, growth, cycle), statistic and year: data, model, band.");
    }

    @Override
    public Results run(Inputs inputs, Options options) {
        Models models = Models.of(inputs.table("model"));
        List<ModelFit.Summary> summaries = ModelFit.compare(
                PanelSimulator.of(
                        models.everyone().process(),
                        Data.subpanels(Data.panel(inputs), Data.EVERYONE, models.layout()),
                        Data.state(inputs),
                        models.everyone().dependence()),
                options.fitSamples(),
                RandomStream.of(options.seed()).child("fit"),
                inputs.progress());
        TableBuilder rows = Table.withHeader("series", "statistic", "year", "data", "model", "lower", "upper");
        for (ModelFit.Summary s : summaries) {
            rows.row(
                    s.series().name().toLowerCase(Locale.ROOT),
                    s.statistic(),
                    s.year(),
                    s.data(),
                    s.model(),
                    s.lower(),
                    s.upper());
        }
        long inside = summaries.stream()
                .filter(s -> s.data() >= s.lower() && s.data() <= s.upper())
                .count();
        return new Results()
                .finding(
                        "Of %,d yearly summaries of income and its growth, %.0f%% lie within the model's 90%% bands.",
                        summaries.size(), 100.0 * inside / summaries.size())
                .exhibit(
                        "model_fit",
                        "Model fit: summaries of the data, and their mean and 90% band in simulated panels. The cycle is"
                                + " growth's summary projected on the current and past state.",
                        rows.build());
    }
}
