package tandem.operators.combined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tandem.econometrics.combined.ChiSquaredTest;
import tandem.econometrics.combined.CombinedFit;
import tandem.econometrics.combined.CombinedGmm;
import tandem.econometrics.combined.Inference;
import tandem.econometrics.combined.MomentBlock;
import tandem.econometrics.combined.MomentBlock.Side;
import tandem.numerics.Matrices;
import tandem.operators.combined.FormulaMoments.Stratum;
import tandem.operators.internal.YamlNode;
import tandem.tables.Names;
import tandem.tables.formula.Formula;
import tandem.tables.formula.Program;
import tandem.tables.formula.Scope;

/** A model file joined to its data. A {@code by_period} parameter x becomes x_2001, x_2002, ... */
final class BoundModel {
    private static final int MOST_PARAMETERS = 1000;

    final ModelFile model;
    final List<Block> blocks = new ArrayList<>();
    private final ModelData data;
    private final List<String> names = new ArrayList<>();
    private final List<Double> start = new ArrayList<>();

    /** One block's rows, moments, and the names that its period effects take. */
    record Block(BlockSample sample, FormulaMoments moments, List<String> periodEffects) {
        ModelBlock source() {
            return sample.block;
        }
    }

    BoundModel(ModelFile model, ModelData data) {
        this.model = model;
        this.data = data;
        List<BlockSample> samples = model.blocks().stream()
                .map(block -> new BlockSample(model, block, data.of(block)))
                .toList();
        List<List<String>> effects = samples.stream().map(this::declare).toList();
        for (int b = 0; b < samples.size(); b++) {
            BlockSample sample = samples.get(b);
            blocks.add(new Block(sample, new FormulaMoments(sample, strata(sample, effects.get(b))), effects.get(b)));
        }
        new Uses(model.functionsOfParameters(), names).columns.forEach((name, term) -> {
            List<String> known = Stream.concat(names.stream(), model.derived.keySet().stream())
                    .toList();
            throw term.place()
                    .error("unknown name \"" + name + "\": only parameters and at(series, \"date\") can be used here. "
                            + Names.suggest(name, known));
        });
        model.functionsOfParameters().forEach(term -> Term.at(term.place(), () -> valueAndGradient(term, start())));
    }

    CombinedFit fit() {
        return CombinedGmm.fit(blocks.stream().map(BoundModel::momentBlock).toList(), start());
    }

    Inference derived(Term term, CombinedFit fit) {
        double[] values = valueAndGradient(term, fit.estimates());
        return Double.isFinite(values[0])
                ? fit.derived(values[0], Arrays.copyOfRange(values, 1, values.length))
                : new Inference(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    ChiSquaredTest wald(List<Term> restrictions, CombinedFit fit) {
        List<double[]> all = restrictions.stream()
                .map(term -> valueAndGradient(term, fit.estimates()))
                .toList();
        if (!all.stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            return new ChiSquaredTest(Double.NaN, restrictions.size());
        }
        return fit.wald(
                all.stream().mapToDouble(values -> values[0]).toArray(),
                all.stream()
                        .map(values -> Arrays.copyOfRange(values, 1, values.length))
                        .toArray(double[][]::new));
    }

    /** A formula in each row of a block's sample or file, at the estimates. */
    double[] series(Term term, Scope rows, CombinedFit fit) {
        return Term.at(term.place(), () -> Program.compile(List.of(term.formula()), names, rows))
                .evaluate(fit.estimates())[0];
    }

    private double[] start() {
        return start.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private double[] valueAndGradient(Term term, double[] point) {
        List<Formula> formulas = Stream.concat(
                        Stream.of(term.formula()), names.stream().map(term.formula()::derivative))
                .toList();
        return Arrays.stream(
                        Program.compile(formulas, names, data.dates()).at(point).block(0, 0))
                .mapToDouble(values -> values[0])
                .toArray();
    }

    /** Adds a block's parameters to the model's, and gives the names of its period effects. */
    private List<String> declare(BlockSample sample) {
        ModelBlock block = sample.block;
        names.addAll(block.common.names());
        Arrays.stream(block.common.start()).forEach(start::add);
        List<String> effects = new ArrayList<>();
        if (block.hasPeriodEffects()) {
            for (int period : Arrays.stream(sample.periods()).distinct().toArray()) {
                block.byPeriod.parameters().forEach((name, value) -> {
                    effects.add(
                            effect(name, value, sample.file.times().frequency().label(period)));
                    start.add(value.number());
                });
            }
        }
        names.addAll(effects);
        if (names.size() > MOST_PARAMETERS) {
            throw block.node.error("the model has " + names.size() + " parameters, counting those of each period; the"
                    + " limit is " + MOST_PARAMETERS + ".");
        }
        return effects;
    }

    private String effect(String parameter, YamlNode place, String period) {
        String name = parameter + "_" + period;
        if (model.commonParameters().contains(name) || model.derived.containsKey(name)) {
            throw place.error("in " + period + " this parameter is called " + name + ", which is taken. Rename one.");
        }
        return name;
    }

    private List<Stratum> strata(BlockSample sample, List<String> effects) {
        ModelBlock block = sample.block;
        int[] common =
                model.commonParameters().stream().mapToInt(names::indexOf).toArray();
        int shared = block.common.moments().size();
        if (effects.isEmpty()) {
            return List.of(new Stratum(
                    0, sample.rowCount(), common, IntStream.range(0, shared).toArray()));
        }
        int parameters = block.byPeriod.parameters().size();
        int moments = block.byPeriod.moments().size();
        int[] periods = sample.periods();
        List<Stratum> strata = new ArrayList<>();
        for (int from = 0, to = 1; from < periods.length; to++) {
            if (to == periods.length || periods[to] != periods[from]) {
                int parameter = names.indexOf(effects.getFirst()) + strata.size() * parameters;
                int moment = shared + strata.size() * moments;
                strata.add(new Stratum(
                        from,
                        to,
                        IntStream.concat(Arrays.stream(common), IntStream.range(parameter, parameter + parameters))
                                .toArray(),
                        IntStream.concat(IntStream.range(0, shared), IntStream.range(moment, moment + moments))
                                .toArray()));
                from = to;
            }
        }
        return strata;
    }

    private static MomentBlock momentBlock(Block block) {
        ModelBlock source = block.source();
        List<String> own = Stream.concat(source.common.names().stream(), block.periodEffects().stream())
                .toList();
        MomentBlock moments = source.side == Side.MICRO
                ? MomentBlock.micro(source.name(), own, block.moments())
                : MomentBlock.macro(source.name(), own, block.moments());
        return source.twoStep
                ? moments
                : moments.weightedBy(Matrices.identity(block.moments().count()));
    }
}
