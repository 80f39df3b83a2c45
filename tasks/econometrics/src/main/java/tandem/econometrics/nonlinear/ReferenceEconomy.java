package tandem.econometrics.nonlinear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.numerics.Distributions;
import tandem.numerics.LeastSquares;
import tandem.numerics.RandomStream;
import tandem.numerics.Samples;

/**
 * A simulated economy with a known biennial income process, calibrated to the figures of AABB G.2: mean persistence
 * 0.92, exposure to the past state -1, and exposure 1.4, 0.8 and 0.5 in a recession, the steady state and a mild
 * expansion. With n the normal score of the shock and m the mean of n^2 over the nodes,
 *
 * <pre>
 * Q = (0.92 - 0.04 (n^2 - m) - Z) eta + (0.16 + 0.1 eta^2 + 0.01 x^2) n
 *     + (0.8 - 0.2 n + 0.4 (n^2 - m) - 0.15 x) Z - 7.5 (Z^2 - 0.025^2) - Z',
 * </pre>
 *
 * where x is age less 42, over 10, and Z and Z' are the current and past state less its mean.
 */
public final class ReferenceEconomy {
    /** The values of the state, less its mean, at which exposure is 1.4 and 0.5. */
    public static final double RECESSION = -0.04;

    public static final double EXPANSION = 0.02;

    private static final int NODES = 11;
    private static final double STATE_DEVIATION = 0.025;
    private static final int YOUNGEST = 25;
    private static final int OLDEST = 60;
    private static final double MISSING = 0.03;

    /** The true dependence among shocks. */
    public static final Dependence DEPENDENCE =
            new Dependence(new Dependence.Link(0, 0.4), new Dependence.Link(0, 0.15), new Dependence.Link(0, 0.9));

    private static final double MEAN_SQUARE = Samples.mean(Arrays.stream(Parameters.ranks(NODES))
            .map(Distributions::normalQuantile)
            .map(n -> n * n)
            .toArray());

    private final Subpanels skeleton;
    private final double[] income;
    private final IncomeProcess process;

    /** A panel row by row. */
    public record Rows(int[] household, int[] year, double[] age, double[] income) {}

    private ReferenceEconomy(Subpanels skeleton, double[] income, IncomeProcess process) {
        this.skeleton = skeleton;
        this.income = income;
        this.process = process;
    }

    /**
     * Simulates households that are each followed for 7 to 24 of the years from {@code firstYear} to {@code lastYear},
     * between the ages of 25 and 60, with 3% of their interviews missed. The state is in units of log GDP.
     */
    public static ReferenceEconomy simulate(
            int households, int firstYear, int lastYear, AggregateState state, RandomStream random) {
        Subpanels skeleton = skeleton(households, firstYear, lastYear, random.child("sample"));
        state.require(skeleton.years(0));
        Parameters truth = truth(skeleton, state);
        double[] eta = new double[skeleton.histories().values().length];
        double[] income = PanelSimulator.of(
                        IncomeProcess.of(truth, skeleton, new double[1]), skeleton, state, DEPENDENCE)
                .incomes(random.child("income"), eta);
        double[] past = IntStream.range(0, skeleton.count())
                .boxed()
                .flatMapToDouble(t -> IntStream.range(skeleton.from(t), skeleton.to(t))
                        .flatMap(w -> IntStream.range(0, skeleton.periods() - 1)
                                .map(s -> skeleton.histories().place(skeleton.household(w), skeleton.year(t, s))))
                        .mapToDouble(place -> eta[place]))
                .toArray();
        return new ReferenceEconomy(skeleton, income, IncomeProcess.of(truth, skeleton, past));
    }

    /** The true process, with the distribution of the simulated persistent incomes. */
    public IncomeProcess process() {
        return process;
    }

    public Rows rows() {
        Histories histories = skeleton.histories();
        int count = Samples.present(income).length;
        Rows rows = new Rows(new int[count], new int[count], new double[count], new double[count]);
        int row = 0;
        for (int h = 0; h < histories.households(); h++) {
            for (int year = histories.firstYear(h); year <= histories.lastYear(h); year++) {
                if (!Double.isNaN(income[histories.place(h, year)])) {
                    rows.household()[row] = h;
                    rows.year()[row] = year;
                    rows.age()[row] = histories.age(h, year);
                    rows.income()[row++] = income[histories.place(h, year)];
                }
            }
        }
        return rows;
    }

    private static Subpanels skeleton(int households, int firstYear, int lastYear, RandomStream random) {
        IntStream.Builder household = IntStream.builder();
        IntStream.Builder years = IntStream.builder();
        IntStream.Builder ages = IntStream.builder();
        for (int h = 0; h < households; h++) {
            int length;
            int entry;
            do {
                length = 12 + random.nextInt(13);
                entry = firstYear - length + random.nextInt(lastYear - firstYear + length);
            } while (Math.min(lastYear, entry + length - 1) - Math.max(firstYear, entry) < 6);
            int birth = entry - YOUNGEST - random.nextInt(OLDEST - YOUNGEST - length + 2);
            for (int year = Math.max(firstYear, entry); year <= Math.min(lastYear, entry + length - 1); year++) {
                if (random.uniform() > MISSING) {
                    household.add(h);
                    years.add(year);
                    ages.add(year - birth);
                }
            }
        }
        double[] age = ages.build().asDoubleStream().toArray();
        return Subpanels.of(
                household.build().toArray(),
                years.build().toArray(),
                age,
                new double[age.length],
                new Subpanels.Layout(2, 4, 3, 1));
    }

    /** The closed form of the class comment. */
    static double quantile(double eta, double age, double state, double pastState, double score) {
        double x = (age - 42) / 10;
        double excess = score * score - MEAN_SQUARE;
        return (0.92 - 0.04 * excess - state) * eta
                + (0.16 + 0.1 * eta * eta + 0.01 * x * x) * score
                + (0.8 - 0.2 * score + 0.4 * excess - 0.15 * x) * state
                - 7.5 * (state * state - STATE_DEVIATION * STATE_DEVIATION)
                - pastState;
    }

    private static Parameters truth(Subpanels panel, AggregateState state) {
        Basis basis = new Basis(
                new Scale(0, 1, -1.5, 1.5),
                new Scale(42, 10, (YOUNGEST - 42) / 10.0, (OLDEST - 42) / 10.0),
                new Scale(state.steadyState(), 1, -1, 1),
                -3,
                3,
                Term.ofQuantiles(3, 2, 2),
                List.of(Term.CONSTANT));
        // The closed form lies in the basis, so a regression at scattered points gives its coefficients exactly.
        RandomStream random = RandomStream.of(0);
        List<double[]> points =
                IntStream.range(0, 200).mapToObj(i -> random.normals(4)).toList();
        LeastSquares projection = LeastSquares.onColumns(basis.terms().stream()
                .map(term -> points.stream()
                        .mapToDouble(p ->
                                Term.power(p[0], term.eta()) * Term.power(p[1], term.age()) * term.macro(p[2], p[3]))
                        .toArray())
                .toArray(double[][]::new));
        double[][] moves = new double[NODES + 2][];
        double[][] starts = new double[NODES + 2][panel.count() + 1];
        for (int l = 0; l < NODES; l++) {
            double score = Distributions.normalQuantile((l + 1.0) / (NODES + 1));
            moves[l] = projection.coefficients(points.stream()
                    .mapToDouble(p -> quantile(p[0], 42 + 10 * p[1], p[2], p[3], score))
                    .toArray());
            for (int t = 0; t < panel.count(); t++) {
                starts[l][t] = state.mean(panel.startYear(t)) - state.steadyState() + 0.42 * score;
            }
            starts[l][panel.count()] = 0.02 * score;
        }
        for (int tail = NODES; tail < NODES + 2; tail++) {
            moves[tail] = new double[] {StrictMath.log(tail == NODES ? 0.13 : 0.11)};
            Arrays.fill(starts[tail], 0, panel.count(), StrictMath.log(0.22));
        }
        Shocks shocks = Shocks.of(panel, Specification.Transitory.YEARLY, Mixture.ladder(1, 1));
        int count = shocks.mixtures().size();
        List<Mixture> mixtures = IntStream.range(0, count)
                .mapToObj(k -> {
                    double growth = 0.9 + 0.2 * k / count;
                    return new Mixture(new double[] {0.8, 0.2}, new double[] {0.015, -0.06}, new double[] {
                        0.08 * growth, 0.28 * growth
                    });
                })
                .toList();
        return new Parameters(
                new Transition(basis, moves), new InitialLaw(basis, panel.count(), starts), shocks.with(mixtures));
    }
}
