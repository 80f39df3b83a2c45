package tandem.econometrics.income;

import java.util.function.Consumer;
import tandem.econometrics.income.IncomeProcess.MovingAverage;
import tandem.econometrics.income.IncomeProcess.Passing;
import tandem.numerics.BadInputException;
import tandem.numerics.Parallel;
import tandem.numerics.RandomStream;

/** Simulates income histories with normal shocks (CHT eqs. 1-2, 13-15 and A.14). Immutable. */
public final class IncomeSimulation {
    private final IncomeProcess process;
    private int firstYear = 1;
    private int firstAge = 35;
    private int cohorts = 1;
    private Profile permanent = (year, age) -> 1;
    private Profile transitory = (year, age) -> 1;

    /** A factor on a shock's variance. */
    @FunctionalInterface
    public interface Profile {
        double at(int year, int age);
    }

    private IncomeSimulation(IncomeProcess process) {
        this.process = process;
    }

    /** One cohort, first seen in year 1 at age 35. */
    public static IncomeSimulation of(IncomeProcess process) {
        return new IncomeSimulation(process);
    }

    /** Cohorts that reach {@code age} in {@code year} and each of the following years, and are seen from then on. */
    public IncomeSimulation withCohorts(int count, int year, int age) {
        return copy(simulation -> {
            simulation.cohorts = count;
            simulation.firstYear = year;
            simulation.firstAge = age;
        });
    }

    public IncomeSimulation withProfiles(Profile ofPermanent, Profile ofTransitory) {
        return copy(simulation -> {
            simulation.permanent = ofPermanent;
            simulation.transitory = ofTransitory;
        });
    }

    /** People take turns among the cohorts. Each has their own stream, so more periods extend the same histories. */
    public IncomePanel draw(int people, int periods, RandomStream random) {
        if ((long) people * periods > Integer.MAX_VALUE - 8) {
            throw new BadInputException(
                    people + " people over " + periods + " periods are too many rows for one table.");
        }
        double[][] permanentScale = scales(permanent, process.permanentVariance(), periods);
        double[][] transitoryScale = scales(transitory, process.transitoryVariance(), periods);
        int[] person = new int[people * periods];
        int[] year = new int[person.length];
        double[] age = new double[person.length];
        double[] income = new double[person.length];
        Parallel.forBlocks(people, 4096, (from, to) -> {
            for (int i = from; i < to; i++) {
                int cohort = i % cohorts;
                history(random.child(i), permanentScale[cohort], transitoryScale[cohort], income, i * periods);
                for (int t = 0; t < periods; t++) {
                    person[i * periods + t] = i;
                    year[i * periods + t] = firstYear + cohort + t;
                    age[i * periods + t] = firstAge + t;
                }
            }
        });
        return IncomePanel.of(person, year, income).withAges(age, 1);
    }

    /** Standard deviations by cohort and time, where time 0 is the year before the first observation. */
    private double[][] scales(Profile profile, double variance, int periods) {
        double[][] scales = new double[cohorts][periods + 1];
        for (int cohort = 0; cohort < cohorts; cohort++) {
            for (int t = 0; t <= periods; t++) {
                scales[cohort][t] = Math.sqrt(variance * profile.at(firstYear + cohort + t - 1, firstAge + t - 1));
                if (Double.isNaN(scales[cohort][t])) {
                    throw new BadInputException("A simulated variance is negative at age " + (firstAge + t - 1) + ".");
                }
            }
        }
        return scales;
    }

    private void history(
            RandomStream random, double[] permanentScale, double[] transitoryScale, double[] into, int at) {
        double fixed = Math.sqrt(process.fixedVariance()) * random.normal();
        double level = Math.sqrt(process.initialVariance()) * random.normal();
        double state = transitoryScale[0] * random.normal();
        for (int t = 1; t < permanentScale.length; t++) {
            level = process.persistence() * level + permanentScale[t] * random.normal();
            double shock = transitoryScale[t] * random.normal();
            switch (process.transitory()) {
                case MovingAverage(double theta) -> {
                    into[at + t - 1] = fixed + level + (shock + theta * state) / Math.sqrt(1 + theta * theta);
                    state = shock;
                }
                case Passing(double persistence, double bonusShare) -> {
                    // Drawn even if unused, so that processes on the same stream share their shocks.
                    double fresh = transitoryScale[t] * random.normal();
                    state = random.uniform() < persistence ? state : fresh;
                    into[at + t - 1] =
                            fixed + level + Math.sqrt(1 - bonusShare) * state + Math.sqrt(bonusShare) * shock;
                }
            }
        }
    }

    private IncomeSimulation copy(Consumer<IncomeSimulation> change) {
        IncomeSimulation copy = new IncomeSimulation(process);
        copy.firstYear = firstYear;
        copy.firstAge = firstAge;
        copy.cohorts = cohorts;
        copy.permanent = permanent;
        copy.transitory = transitory;
        change.accept(copy);
        return copy;
    }
}
