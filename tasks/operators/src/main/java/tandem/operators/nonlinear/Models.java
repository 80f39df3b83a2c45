package tandem.operators.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.DoubleStream;
import tandem.econometrics.nonlinear.Dependence;
import tandem.econometrics.nonlinear.IncomeProcess;
import tandem.econometrics.nonlinear.Specification;
import tandem.econometrics.nonlinear.StochasticEm;
import tandem.econometrics.nonlinear.Subpanels;
import tandem.numerics.BadInputException;
import tandem.tables.Table;

/**
 * The table {@code model}: the fitted process of the whole sample and then of each group, with the settings that gave
 * them, so that a replication repeats the very same estimation. Its columns are {@code group} and {@code value}.
 */
record Models(Subpanels.Layout layout, StochasticEm estimator, List<Model> all) {
    /** The attribute of a replication's table that is "true" if one of its estimations may not have converged. */
    static final String DOUBTFUL = "doubtful";

    private static final String SETTINGS = "nonlinear_settings";
    private static final int DEPENDENCE = 6;

    /** One sample's estimates. */
    record Model(String group, IncomeProcess process, Dependence dependence) {
        double[] pack() {
            return DoubleStream.concat(
                            List.of(dependence.persistent(), dependence.transitory(), dependence.initial()).stream()
                                    .flatMapToDouble(link -> DoubleStream.of(link.common(), link.overlap())),
                            Arrays.stream(process.pack()))
                    .toArray();
        }

        static Model unpack(String group, double[] values) {
            return new Model(
                    group,
                    IncomeProcess.unpack(Arrays.copyOfRange(values, DEPENDENCE, values.length)),
                    new Dependence(
                            new Dependence.Link(values[0], values[1]),
                            new Dependence.Link(values[2], values[3]),
                            new Dependence.Link(values[4], values[5])));
        }
    }

    Model everyone() {
        return all.getFirst();
    }

    Table toTable() {
        List<Table> parts = new ArrayList<>();
        for (Model model : all) {
            double[] values = model.pack();
            parts.add(Table.empty()
                    .with("group", Collections.nCopies(values.length, model.group()))
                    .with("value", values));
        }
        Specification form = estimator.specification();
        List<Object> settings = List.of(
                layout.step(),
                layout.periods(),
                layout.minObserved(),
                layout.minHouseholds(),
                form.etaDegree(),
                form.ageDegree(),
                form.stateDegree(),
                form.tailDegree(),
                form.nodes(),
                form.components(),
                form.transitory(),
                form.edge(),
                estimator.sampler(),
                estimator.particles(),
                estimator.iterations(),
                estimator.averagedShare());
        return Table.stack(parts)
                .withAttribute(
                        SETTINGS,
                        String.join(" ", settings.stream().map(String::valueOf).toList()));
    }

    static Models of(Table table) {
        if (!table.attributes().containsKey(SETTINGS)) {
            throw new BadInputException("This input must be the table \"model\" of nonlinear-estimate, as .arrow.");
        }
        var words = List.of(table.attribute(SETTINGS).split(" ")).iterator();
        Subpanels.Layout layout = new Subpanels.Layout(
                Integer.parseInt(words.next()),
                Integer.parseInt(words.next()),
                Integer.parseInt(words.next()),
                Integer.parseInt(words.next()));
        Specification form = new Specification(
                Integer.parseInt(words.next()),
                Integer.parseInt(words.next()),
                Integer.parseInt(words.next()),
                Integer.parseInt(words.next()),
                Integer.parseInt(words.next()),
                Integer.parseInt(words.next()),
                Specification.Transitory.valueOf(words.next()),
                Double.parseDouble(words.next()));
        StochasticEm estimator = new StochasticEm(
                form,
                StochasticEm.Sampler.valueOf(words.next()),
                Integer.parseInt(words.next()),
                Integer.parseInt(words.next()),
                Double.parseDouble(words.next()));
        return new Models(
                layout,
                estimator,
                new LinkedHashSet<>(table.texts("group"))
                        .stream()
                                .map(group -> Model.unpack(
                                        group, table.where("group", group).numbers("value")))
                                .toList());
    }
}
