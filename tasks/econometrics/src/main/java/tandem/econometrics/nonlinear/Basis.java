package tandem.econometrics.nonlinear;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import tandem.numerics.BadInputException;
import tandem.numerics.LeastSquares;
import tandem.numerics.Parallel;
import tandem.numerics.Samples;

/**
 * The regressors of the model, in standardised variables. Income's scale also standardises persistent income; {@code
 * floor} and {@code ceiling} are the least and greatest incomes seen.
 */
record Basis(
        Scale income, Scale age, Scale state, double floor, double ceiling, List<Term> terms, List<Term> tailTerms) {
    private static final int PROBES = 60;

    /** The specification's terms, whether or not the sample identifies them. */
    static Basis of(Subpanels panel, AggregateState state, Specification specification) {
        double[] incomes = IntStream.range(0, panel.periods())
                .mapToObj(panel::income)
                .flatMapToDouble(period -> Arrays.stream(Samples.present(period)))
                .toArray();
        double floor = Arrays.stream(incomes).min().orElseThrow();
        double ceiling = Arrays.stream(incomes).max().orElseThrow();
        if (floor == ceiling) {
            throw new BadInputException("Every income is the same, so there are no dynamics to estimate.");
        }
        boolean hasAge = panel.histories().hasAge();
        double[] ages = new double[2 * panel.windows()];
        Arrays.setAll(ages, i -> hasAge ? panel.age(i / 2, i % 2 * (panel.periods() - 1)) : 0);
        int ageDegree = hasAge ? specification.ageDegree() : 0;
        int stateDegree = state.isPresent() ? specification.stateDegree() : 0;
        return new Basis(
                Scale.of(incomes, specification.edge()),
                Scale.of(ages, 0),
                Scale.of(Arrays.stream(panel.years(0)).mapToDouble(state::mean).toArray(), 0),
                floor,
                ceiling,
                Term.ofQuantiles(specification.etaDegree(), ageDegree, stateDegree),
                Term.ofTails(specification.tailDegree(), ageDegree, stateDegree));
    }

    /** Without the terms that earlier ones explain, given the sample's ages and the state's posterior mean. */
    Basis identified(Subpanels panel, AggregateState path) {
        List<double[]> points = new ArrayList<>();
        for (int t = 0; t < panel.count(); t++) {
            int stride = Math.ceilDiv(panel.windows(t), PROBES);
            for (int s = 1; s < panel.periods(); s++) {
                double now = state.standard(path.mean(panel.year(t, s)));
                double past = state.standard(path.mean(panel.year(t, s - 1)));
                for (int w = panel.from(t); w < panel.to(t); w += stride) {
                    // Persistent income is continuous, so any scattered values stand for it.
                    double eta = 4 * (points.size() * 0.6180339887 % 1) - 2;
                    points.add(new double[] {eta, age.inside(panel.age(w, s)), now, past});
                }
            }
        }
        return new Basis(
                income, age, state, floor, ceiling, independent(terms, points), independent(tailTerms, points));
    }

    private static List<Term> independent(List<Term> candidates, List<double[]> points) {
        double[][] columns = candidates.stream()
                .map(term -> points.stream()
                        .mapToDouble(p ->
                                Term.power(p[0], term.eta()) * Term.power(p[1], term.age()) * term.macro(p[2], p[3]))
                        .toArray())
                .toArray(double[][]::new);
        List<Integer> dropped = LeastSquares.onColumns(columns).dropped();
        return IntStream.range(0, columns.length)
                .filter(j -> !dropped.contains(j))
                .mapToObj(candidates::get)
                .toList();
    }

    /** How many powers of persistent income the terms use, counting the zeroth. */
    int etaPowers() {
        return 1 + Math.max(most(terms, true), most(tailTerms, true));
    }

    int agePowers() {
        return 1 + Math.max(most(terms, false), most(tailTerms, false));
    }

    private static int most(List<Term> list, boolean ofEta) {
        int most = 0;
        for (Term term : list) {
            most = Math.max(most, ofEta ? term.eta() : term.age());
        }
        return most;
    }

    /** The row of the design for window w's move into period s. */
    static int row(Subpanels panel, int window, int period) {
        return (period - 1) * panel.windows() + window;
    }

    /** Fills the design of all transitions, one column a term, given the draws and each year's state. */
    void fill(double[][] columns, Subpanels panel, double[][] eta, IntToDoubleFunction path) {
        int moves = panel.periods() - 1;
        Parallel.forEach(panel.count() * moves, task -> {
            int t = task / moves;
            int s = 1 + task % moves;
            int count = panel.windows(t);
            double[][] etaPowers = new double[etaPowers()][count];
            double[][] agePowers = new double[agePowers()][count];
            double[] ofEta = new double[etaPowers.length];
            double[] ofAge = new double[agePowers.length];
            for (int i = 0; i < count; i++) {
                income.continuedPowers(eta[s - 1][panel.from(t) + i], ofEta);
                age.heldPowers(panel.age(panel.from(t) + i, s), ofAge);
                for (int d = 0; d < ofEta.length; d++) {
                    etaPowers[d][i] = ofEta[d];
                }
                for (int m = 0; m < ofAge.length; m++) {
                    agePowers[m][i] = ofAge[m];
                }
            }
            double now = state.standard(path.applyAsDouble(panel.year(t, s)));
            double past = state.standard(path.applyAsDouble(panel.year(t, s - 1)));
            double[] product = new double[count];
            for (int j = 0; j < columns.length; j++) {
                Term term = terms.get(j);
                multiply(etaPowers[term.eta()], agePowers[term.age()], term.macro(now, past), product);
                System.arraycopy(product, 0, columns[j], row(panel, panel.from(t), s), count);
            }
        });
    }

    private static void multiply(double[] first, double[] second, double factor, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = first[i] * second[i] * factor;
        }
    }

    /** The tail terms but the constant. No variable goes beyond its range, where an exponential would explode. */
    double[] tailRow(double eta, double years, double now, double past) {
        double[] row = new double[tailTerms.size() - 1];
        double e = income.inside(eta);
        double x = age.inside(years);
        double z = state.inside(now);
        double lagged = state.inside(past);
        for (int j = 0; j < row.length; j++) {
            Term term = tailTerms.get(j + 1);
            row[j] = Term.power(e, term.eta()) * Term.power(x, term.age()) * term.macro(z, lagged);
        }
        return row;
    }

    /** Keeps simulated persistent income within the incomes seen, so that expected utility is finite. */
    double bounded(double eta) {
        return eta < floor ? floor : eta > ceiling ? ceiling : eta;
    }

    void write(Packer out) {
        income.write(out);
        age.write(out);
        state.write(out);
        out.add(floor, ceiling);
        for (List<Term> list : List.of(terms, tailTerms)) {
            out.add(list.size());
            list.forEach(term -> out.add(term.eta(), term.age(), term.state(), term.pastState()));
        }
    }

    static Basis read(DoubleBuffer in) {
        return new Basis(
                Scale.read(in), Scale.read(in), Scale.read(in), in.get(), in.get(), readTerms(in), readTerms(in));
    }

    private static List<Term> readTerms(DoubleBuffer in) {
        return IntStream.range(0, (int) in.get())
                .mapToObj(j -> new Term((int) in.get(), (int) in.get(), (int) in.get(), (int) in.get()))
                .toList();
    }
}
