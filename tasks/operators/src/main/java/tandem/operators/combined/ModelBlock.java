package tandem.operators.combined;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tandem.econometrics.combined.GridBootstrap.Terms;
import tandem.econometrics.combined.MomentBlock.Side;
import tandem.econometrics.combined.Sampling;
import tandem.operators.internal.YamlNode;
import tandem.tables.Names;
import tandem.tables.formula.Formula;

/** The {@code micro} or {@code macro} section of a model file. */
final class ModelBlock {
    private static final List<String> KEYS =
            List.of("parameters", "moments", "let", "keep", "time", "from", "to", "hac", "weighting");
    private static final List<String> MICRO_KEYS = List.of("id", "cluster", "weight", "by_period");
    private static final int LONGEST_HAC = 1000;

    final Side side;
    final YamlNode node;
    final Map<String, Formula> definitions;
    final Conditions common;
    /** Repeated in each period, with parameters of that period's own. */
    final Conditions byPeriod;

    final Optional<Term> keep;
    final Optional<Term> weight;
    final boolean twoStep;
    final Optional<Autoregression> autoregression;

    /** Parameters, each with the node of its starting value, and moments. */
    record Conditions(Map<String, YamlNode> parameters, List<Term> moments) {
        List<String> names() {
            return List.copyOf(parameters.keySet());
        }

        double[] start() {
            return parameters.values().stream().mapToDouble(YamlNode::number).toArray();
        }
    }

    /** Says that a parameter is the AR(1) coefficient of a series. */
    record Autoregression(String parameter, Term series, Terms terms) {}

    ModelBlock(Side side, YamlNode node, Map<String, Formula> shared) {
        this.side = side;
        this.node = node;
        List<String> own = side == Side.MICRO ? MICRO_KEYS : List.of("autoregression");
        node.allowOnly(Stream.concat(KEYS.stream(), own.stream()).toArray(String[]::new));
        definitions = ModelFile.definitions(node, shared);
        Optional<YamlNode> periods = node.optional("by_period").map(inner -> inner.allowOnly("parameters", "moments"));
        byPeriod = periods.map(this::conditions).orElse(new Conditions(Map.of(), List.of()));
        common = conditions(node);
        keep = node.optional("keep").map(value -> Term.of(value, definitions));
        weight = node.optional("weight").map(value -> Term.of(value, definitions));
        twoStep = choice(node, "weighting", List.of("two_step", "identity")) == 0;
        autoregression = node.optional("autoregression").map(this::autoregression);
        node.optional("hac").ifPresent(hac -> {
            hacLags(1);
            if (periods.isPresent() || node.optional("cluster").isPresent()) {
                throw hac.error(
                        "hac cannot be used together with " + (periods.isPresent() ? "by_period." : "cluster."));
            }
        });
    }

    String name() {
        return side.name().toLowerCase(Locale.ROOT);
    }

    boolean hasPeriodEffects() {
        return !byPeriod.parameters().isEmpty();
    }

    /** The common moments, then those of a period. */
    List<Term> moments() {
        return Stream.concat(common.moments().stream(), byPeriod.moments().stream())
                .toList();
    }

    /** Every formula that is evaluated on this block's rows. */
    List<Term> terms() {
        List<Term> terms = new ArrayList<>(moments());
        keep.ifPresent(terms::add);
        weight.ifPresent(terms::add);
        autoregression.ifPresent(declared -> terms.add(declared.series()));
        return terms;
    }

    /** The Newey-West lags for a sample of so many periods. */
    int hacLags(int periods) {
        return node.optional("hac")
                .map(hac -> {
                    if (hac.text().equalsIgnoreCase("auto")) {
                        return Sampling.usualLags(periods);
                    }
                    if (!hac.text().matches("[0-9]{1,4}") || hac.number() > LONGEST_HAC) {
                        throw hac.error("give auto or a whole number of lags up to " + LONGEST_HAC + ", not \""
                                + hac.text() + "\".");
                    }
                    return (int) hac.number();
                })
                .orElse(0);
    }

    private Conditions conditions(YamlNode section) {
        Map<String, YamlNode> parameters =
                new LinkedHashMap<>(section.get("parameters").map());
        parameters.forEach((name, start) -> {
            if (start.text().isBlank()) {
                throw start.error("give a starting value, as in \"" + name.split(":")[0]
                        + ": 0.5\", with a space after the colon.");
            }
            if (!Double.isFinite(start.number())) {
                throw start.error("the starting value is too large.");
            }
        });
        if (parameters.isEmpty()) {
            throw section.get("parameters").error("name at least one parameter.");
        }
        List<Term> moments = section.get("moments").formulas().stream()
                .map(moment -> Term.of(moment, definitions))
                .toList();
        if (moments.size() < parameters.size()) {
            throw section.get("moments")
                    .error("too few moments: " + moments.size() + " for the " + parameters.size() + " parameters "
                            + String.join(", ", parameters.keySet())
                            + ". Add moments, or move a parameter to the block that identifies it.");
        }
        return new Conditions(parameters, moments);
    }

    private Autoregression autoregression(YamlNode section) {
        section.allowOnly("parameter", "series", "terms");
        String parameter = section.get("parameter").text();
        if (!common.parameters().containsKey(parameter)) {
            throw section.get("parameter")
                    .error(parameter + " is not a macro parameter. " + Names.suggest(parameter, common.names()));
        }
        List<Terms> terms = List.of(Terms.CONSTANT, Terms.NONE, Terms.TREND);
        return new Autoregression(
                parameter,
                Term.of(section.get("series"), definitions),
                terms.get(choice(section, "terms", List.of("constant", "none", "trend"))));
    }

    /** The position of a key's value among the choices; the first if it is not given. */
    private static int choice(YamlNode section, String key, List<String> choices) {
        String value = section.optional(key).map(YamlNode::text).orElse(choices.getFirst());
        int position = choices.indexOf(value.toLowerCase(Locale.ROOT).replace('-', '_'));
        if (position < 0) {
            throw section.get(key).error("\"" + value + "\" is not a choice. " + Names.suggest(value, choices));
        }
        return position;
    }
}
