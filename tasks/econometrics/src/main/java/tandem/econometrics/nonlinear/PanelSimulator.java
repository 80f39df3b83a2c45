package tandem.econometrics.nonlinear;

import java.util.Arrays;
import java.util.stream.IntStream;
import tandem.numerics.Parallel;
import tandem.numerics.RandomStream;

/**
 * The parametric bootstrap of AABB C.5: new incomes for the very households, years and gaps of a panel. A household
 * has one chain of persistent income for each year of a period, begun from the initial law of its first window, so
 * windows overlap as they do in the data.
 */
public final class PanelSimulator {
    static final double MOST_OVERLAP = 0.5;
    private static final int HOUSEHOLDS_A_TASK = 512;

    private final Parameters parameters;
    private final Subpanels panel;
    private final AggregateState state;
    private final Dependence dependence;
    private final Histories histories;
    private final int firstYear;
    private final int years;
    // For each place of the histories: whether a window covers it, and the subpanel whose initial law starts a chain.
    private final boolean[] covered;
    private final int[] startsChain;
    private final double[][] shockTables;

    private PanelSimulator(Parameters parameters, Subpanels panel, AggregateState state, Dependence dependence) {
        this.parameters = parameters;
        this.panel = panel;
        this.state = state;
        this.dependence = dependence;
        histories = panel.histories();
        firstYear = histories.earliestYear();
        years = histories.latestYear() - firstYear + 1;
        covered = new boolean[histories.values().length];
        startsChain = new int[covered.length];
        Arrays.fill(startsChain, -1);
        boolean[] begun = new boolean[histories.households() * panel.step()];
        for (int t = 0; t < panel.count(); t++) {
            for (int w = panel.from(t); w < panel.to(t); w++) {
                int place = histories.place(panel.household(w), panel.startYear(t));
                int chain = panel.household(w) * panel.step() + Math.floorMod(panel.startYear(t), panel.step());
                if (!begun[chain]) {
                    begun[chain] = true;
                    startsChain[place] = t;
                }
                for (int s = 0; s < panel.periods(); s++) {
                    covered[place + s * panel.step()] = true;
                }
            }
        }
        shockTables = Parallel.map(
                        parameters.shocks().mixtures().size(),
                        k -> ShockTable.of(parameters.shocks().mixtures().get(k)))
                .toArray(double[][]::new);
    }

    /** For a process that was fitted to this panel. */
    public static PanelSimulator of(
            IncomeProcess process, Subpanels panel, AggregateState state, Dependence dependence) {
        return new PanelSimulator(process.parameters(), panel, state, dependence);
    }

    /** One simulated panel, under one of the state's draws, chosen at random. */
    public Subpanels draw(RandomStream random) {
        return panel.withIncome(incomes(random, new double[covered.length]));
    }

    Subpanels panel() {
        return panel;
    }

    AggregateState state() {
        return state;
    }

    /** The panel's own incomes, at the places that windows cover. */
    double[] observed() {
        double[] values = histories.values().clone();
        for (int place = 0; place < values.length; place++) {
            values[place] = covered[place] ? values[place] : Double.NaN;
        }
        return values;
    }

    /** Incomes at the places of the histories; {@code persistent} receives eta. */
    double[] incomes(RandomStream random, double[] persistent) {
        int draw = random.child("state").nextInt(Integer.MAX_VALUE);
        double[][] common = IntStream.range(0, 3)
                .mapToObj(k -> random.child("common").child(k).normals(years))
                .toArray(double[][]::new);
        double[] incomes = new double[covered.length];
        Arrays.fill(incomes, Double.NaN);
        Arrays.fill(persistent, Double.NaN);
        Parallel.forBlocks(histories.households(), HOUSEHOLDS_A_TASK, (from, to) -> {
            Law[] moves = new Law[years];
            for (int t = 0; t < years; t++) {
                double now = state.at(draw, firstYear + t);
                double past = state.at(draw, firstYear + t - panel.step());
                // Between a household's windows there may be years that the state lacks.
                double centre = parameters.basis().state().centre();
                moves[t] = parameters
                        .transition()
                        .at(Double.isNaN(now) ? centre : now, Double.isNaN(past) ? centre : past);
            }
            Law[] starts = new Law[panel.count()];
            Arrays.setAll(starts, parameters.initial()::of);
            for (int h = from; h < to; h++) {
                household(h, moves, starts, common, random.child(h), persistent, incomes);
            }
        });
        return incomes;
    }

    private void household(
            int h, Law[] moves, Law[] starts, double[][] common, RandomStream random, double[] eta, double[] incomes) {
        int first = histories.firstYear(h);
        int count = Math.max(0, histories.lastYear(h) - first + 1);
        double[] persistent = neighbourly(count, dependence.persistent().overlap(), random);
        double[] transitory = neighbourly(count, dependence.transitory().overlap(), random);
        double initial = random.normal();
        double overlap = dependence.initial().overlap();
        for (int k = 0; k < count; k++) {
            int place = histories.place(h, first + k);
            int t = first + k - firstYear;
            double age = histories.age(h, first + k);
            if (startsChain[place] >= 0) {
                double rank = NormalScores.rank(score(dependence.initial(), common[2][t], initial));
                eta[place] = starts[startsChain[place]].next(0, age, rank);
                initial = overlap * initial + Math.sqrt(1 - overlap * overlap) * random.normal();
            } else if (k >= panel.step() && !Double.isNaN(eta[place - panel.step()])) {
                double rank = NormalScores.rank(score(dependence.persistent(), common[0][t], persistent[k]));
                eta[place] = moves[t].next(eta[place - panel.step()], age, rank);
            }
            if (covered[place] && !Double.isNaN(histories.values()[place])) {
                double[] table = shockTables[parameters.shocks().indexOf(first + k)];
                incomes[place] =
                        eta[place] + ShockTable.at(table, score(dependence.transitory(), common[1][t], transitory[k]));
            }
        }
    }

    private static double score(Dependence.Link link, double common, double own) {
        return link.common() * common + Math.sqrt(1 - link.common() * link.common()) * own;
    }

    /**
     * Standard normals with a correlation between neighbours and none further apart, as the model requires of shocks a
     * period apart. Such a correlation is at most 1/2.
     */
    private double[] neighbourly(int count, double correlation, RandomStream random) {
        double d = panel.step() == 1 ? 0 : Math.clamp(correlation, -MOST_OVERLAP, MOST_OVERLAP);
        double now = (Math.sqrt(1 + 2 * d) + Math.sqrt(1 - 2 * d)) / 2;
        double[] scores = random.normals(count + 1);
        for (int k = 0; k < count; k++) {
            scores[k] = now * scores[k + 1] + d / now * scores[k];
        }
        return scores;
    }
}
