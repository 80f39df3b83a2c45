package tandem.operators.income;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import tandem.econometrics.income.IncomeFit;
import tandem.econometrics.income.IncomeModel.Family;
import tandem.econometrics.income.MomentKind;
import tandem.econometrics.income.Weighting;
import tandem.numerics.BadInputException;
import tandem.operators.income.internal.MomentTable;
import tandem.tables.Names;

/** One of the twelve ways to estimate, written as {@code passing/levels/diagonal}. */
record Spec(Family family, MomentKind kind, Weighting weighting) {
    /** The order in which a single fit is chosen for a sentence, figure or export: the paper's advice first. */
    static final Comparator<Spec> PREFERENCE = Comparator.comparing((Spec spec) -> spec.family() != Family.PASSING)
            .thenComparing(Spec::kind)
            .thenComparing(spec -> spec.weighting() != Weighting.DIAGONAL)
            .thenComparing(Spec::weighting);

    static List<Spec> all() {
        List<Spec> all = new ArrayList<>();
        for (Family family : Family.values()) {
            for (MomentKind kind : MomentKind.values()) {
                for (Weighting weighting : Weighting.values()) {
                    all.add(new Spec(family, kind, weighting));
                }
            }
        }
        return all;
    }

    /** A model's six, in the order of the paper's columns. */
    static List<Spec> columns(Family family) {
        return all().stream()
                .filter(spec -> spec.family() == family)
                .sorted(Comparator.comparing(Spec::weighting))
                .toList();
    }

    static Spec of(IncomeFit fit) {
        return new Spec(fit.model().family(), fit.moments().kind(), fit.weighting());
    }

    static Spec parse(String text) {
        return all().stream()
                .filter(spec -> spec.toString().equals(text))
                .findFirst()
                .orElseThrow(() -> new BadInputException("\"" + text + "\" is not a specification. "
                        + Names.suggest(text, all().stream().map(Spec::toString).toList())));
    }

    /** The name of its column in a six-way table. */
    String column() {
        return MomentTable.label(weighting) + "_" + MomentTable.label(kind);
    }

    String modelName() {
        return family == Family.STANDARD ? "standard model" : "passing-shock model";
    }

    @Override
    public String toString() {
        return MomentTable.label(family) + "/" + MomentTable.label(kind) + "/" + MomentTable.label(weighting);
    }
}
