package tandem.operators.combined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tandem.econometrics.combined.Moments;
import tandem.econometrics.combined.Sampling;
import tandem.numerics.Parallel;
import tandem.tables.formula.Formula;
import tandem.tables.formula.Program;

/** A block's moments and their exact derivatives, each compiled once. Not thread-safe. */
final class FormulaMoments implements Moments {
    private static final int ROWS_A_TASK = 64 * Program.BLOCK;

    private final BlockSample sample;
    private final List<Stratum> strata;
    private final List<Stratum> tasks = new ArrayList<>();
    private final Program values;
    private final Program derivatives;
    private final List<Entry> entries = new ArrayList<>();
    private final Sampling sampling;
    private final double @Nullable [] weights;
    private final double totalWeight;
    private final int momentCount;
    private double[] lastPoint = {};
    private double[] lastMeans = {};

    /**
     * Rows that share their parameters: one period's if there are period effects, or else all. {@code parameters} and
     * {@code moments} give the position in the whole model of each that the formulas name.
     */
    record Stratum(int from, int to, int[] parameters, int[] moments) {
        double[] local(double[] point) {
            return Arrays.stream(parameters).mapToDouble(j -> point[j]).toArray();
        }
    }

    /** A derivative that is not zero everywhere. */
    private record Entry(int moment, int parameter) {}

    FormulaMoments(BlockSample sample, List<Stratum> strata) {
        this.sample = sample;
        this.strata = strata;
        List<Formula> moments =
                sample.block.moments().stream().map(Term::formula).toList();
        List<Formula> slopes = new ArrayList<>();
        for (int k = 0; k < moments.size(); k++) {
            for (String name : moments.get(k).variables()) {
                Formula slope = moments.get(k).derivative(name);
                if (sample.parameters.contains(name) && !slope.isZero()) {
                    slopes.add(slope);
                    entries.add(new Entry(k, sample.parameters.indexOf(name)));
                }
            }
        }
        values = Program.compile(moments, sample.parameters, sample);
        derivatives = Program.compile(slopes, sample.parameters, sample);
        sampling = sample.sampling();
        weights = sample.weights().orElse(null);
        totalWeight =
                weights == null ? sample.rowCount() : Arrays.stream(weights).sum();
        momentCount = strata.getLast().moments()[moments.size() - 1] + 1;
        for (Stratum stratum : strata) {
            for (int from = stratum.from(); from < stratum.to(); from += ROWS_A_TASK) {
                int to = Math.min(stratum.to(), from + ROWS_A_TASK);
                tasks.add(new Stratum(from, to, stratum.parameters(), stratum.moments()));
            }
        }
    }

    int count() {
        return momentCount;
    }

    @Override
    public double[] means(double[] point) {
        // The solver tries a point and then steps from it.
        if (!Arrays.equals(point, lastPoint)) {
            List<double[]> sums = sums(values, sample.block.moments().size(), point);
            lastMeans = new double[momentCount];
            for (int t = 0; t < tasks.size(); t++) {
                for (int k = 0; k < sums.get(t).length; k++) {
                    lastMeans[tasks.get(t).moments()[k]] += sums.get(t)[k] / totalWeight;
                }
            }
            lastPoint = point.clone();
        }
        return lastMeans;
    }

    @Override
    public double[][] jacobian(double[] point) {
        List<double[]> sums = sums(derivatives, entries.size(), point);
        double[][] jacobian = new double[momentCount][point.length];
        for (int t = 0; t < tasks.size(); t++) {
            Stratum task = tasks.get(t);
            for (int e = 0; e < entries.size(); e++) {
                Entry entry = entries.get(e);
                jacobian[task.moments()[entry.moment()]][task.parameters()[entry.parameter()]] +=
                        sums.get(t)[e] / totalWeight;
            }
        }
        return jacobian;
    }

    @Override
    public double[][] covariance(double[] point) {
        double[][] rows = rows(values, sample.block.moments().size(), point);
        return sample.block.hasPeriodEffects()
                ? PeriodCovariance.of(sample, strata, rows, means(point))
                : sampling.covarianceOfMeans(rows);
    }

    /** Each moment in each row. */
    double[][] momentSeries(double[] point) {
        return rows(values, sample.block.moments().size(), point);
    }

    /** Each derivative in each row. */
    double[][] derivativeSeries(double[] point) {
        return rows(derivatives, entries.size(), point);
    }

    private double[][] rows(Program program, int width, double[] point) {
        double[][] rows =
                Parallel.map(width, _ -> new double[sample.rowCount()]).toArray(double[][]::new);
        Parallel.forEach(tasks.size(), t -> {
            Stratum task = tasks.get(t);
            Program.Evaluator evaluator = program.at(task.local(point));
            for (int from = task.from(); from < task.to(); from += Program.BLOCK) {
                int to = Math.min(task.to(), from + Program.BLOCK);
                double[][] block = evaluator.block(from, to);
                for (int k = 0; k < width; k++) {
                    System.arraycopy(block[k], 0, rows[k], from, to - from);
                }
            }
        });
        return rows;
    }

    /** The weighted sums of each task. They are kept in as many parts as a block is long, for vector instructions. */
    private List<double[]> sums(Program program, int width, double[] point) {
        return Parallel.map(tasks.size(), t -> {
            Stratum task = tasks.get(t);
            Program.Evaluator evaluator = program.at(task.local(point));
            double[][] parts = new double[width][Program.BLOCK];
            double[] weight = new double[Program.BLOCK];
            Arrays.fill(weight, 1);
            for (int from = task.from(); from < task.to(); from += Program.BLOCK) {
                int length = Math.min(task.to() - from, Program.BLOCK);
                if (weights != null) {
                    System.arraycopy(weights, from, weight, 0, length);
                }
                double[][] block = evaluator.block(from, from + length);
                for (int k = 0; k < width; k++) {
                    addProducts(parts[k], weight, block[k], length);
                }
            }
            return IntStream.range(0, width).mapToDouble(k -> sum(parts[k])).toArray();
        });
    }

    private static void addProducts(double[] total, double[] x, double[] y, int length) {
        for (int i = 0; i < length; i++) {
            total[i] += x[i] * y[i];
        }
    }

    private static double sum(double[] parts) {
        double sum = 0;
        for (double part : parts) {
            sum += part;
        }
        return sum;
    }
}
