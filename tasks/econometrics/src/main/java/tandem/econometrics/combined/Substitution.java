package tandem.econometrics.combined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import tandem.econometrics.combined.Equations.Part;
import tandem.numerics.NonlinearLeastSquares;
import tandem.numerics.NumericalException;

/**
 * Solves just-identified moments a few at a time, as one would by hand: first those that need no other parameter, and
 * so on (the Dulmage-Mendelsohn order). A late moment may be undefined while the earlier ones are on their way.
 */
final class Substitution {
    private static final int STEPS = 100;

    private final Equations equations;
    private final double[] point;
    private final double[][] pattern;
    private final int[] momentOf;

    private Substitution(Equations equations, double[] start) {
        this.equations = equations;
        point = start.clone();
        pattern = jacobian(point);
        momentOf = new int[point.length];
        Arrays.fill(momentOf, -1);
    }

    /** A point near the solution; the start itself if the moments do not split, and an error if a step is undefined. */
    static double[] solve(Equations equations, double[] start) {
        Substitution system = new Substitution(equations, start);
        if (IntStream.range(0, start.length).allMatch(moment -> system.assign(moment, new BitSet()))) {
            List<int[]> groups = system.groups();
            if (groups.size() > 1) {
                groups.forEach(system::solveFor);
            }
        }
        return system.point;
    }

    /** Pairs a moment with a parameter that it depends on, moving earlier moments to others if need be. */
    private boolean assign(int moment, BitSet tried) {
        for (int j = 0; j < point.length; j++) {
            if (pattern[moment][j] != 0 && !tried.get(j)) {
                tried.set(j);
                if (momentOf[j] < 0 || assign(momentOf[j], tried)) {
                    momentOf[j] = moment;
                    return true;
                }
            }
        }
        return false;
    }

    /** The sets of parameters that need each other, each after those that it needs. */
    private List<int[]> groups() {
        List<BitSet> needs = new ArrayList<>();
        for (int j = 0; j < point.length; j++) {
            needs.add(new BitSet());
            collect(j, needs.get(j));
        }
        return needs.stream()
                .distinct()
                .sorted(Comparator.comparingInt(BitSet::cardinality))
                .map(set -> set.stream().filter(j -> needs.get(j).equals(set)).toArray())
                .toList();
    }

    private void collect(int parameter, BitSet needed) {
        needed.set(parameter);
        for (int j = needed.nextClearBit(0); j < point.length; j = needed.nextClearBit(j + 1)) {
            if (pattern[momentOf[parameter]][j] != 0) {
                collect(j, needed);
            }
        }
    }

    private void solveFor(int[] group) {
        NonlinearLeastSquares.Residuals own = new NonlinearLeastSquares.Residuals() {
            @Override
            public double[] residuals(double[] values) {
                double[] means = means(with(group, values));
                return Arrays.stream(group).mapToDouble(j -> means[momentOf[j]]).toArray();
            }

            @Override
            public double[][] jacobian(double[] values) {
                double[][] whole = Substitution.this.jacobian(with(group, values));
                return Arrays.stream(group)
                        .mapToObj(j -> pick(whole[momentOf[j]], group))
                        .toArray(double[][]::new);
            }
        };
        if (!Double.isFinite(own.loss(pick(point, group)))) {
            throw new NumericalException("The estimates did not converge: once the other parameters are solved for, the"
                    + " moments for "
                    + String.join(
                            ", ",
                            Arrays.stream(group)
                                    .mapToObj(equations.names()::get)
                                    .toList())
                    + " are undefined, as with the log of a negative number. The model may have no solution in this"
                    + " sample. Check those moments, or try other starting values.");
        }
        double[] solved = NonlinearLeastSquares.withDefaults()
                .withMaxIterations(STEPS)
                .minimise(own, pick(point, group))
                .parameters();
        System.arraycopy(with(group, solved), 0, point, 0, point.length);
    }

    private double[] with(int[] group, double[] values) {
        double[] changed = point.clone();
        for (int i = 0; i < group.length; i++) {
            changed[group[i]] = values[i];
        }
        return changed;
    }

    private double[] means(double[] at) {
        return equations.parts().stream()
                .flatMapToDouble(part -> Arrays.stream(part.block().moments().means(at)))
                .toArray();
    }

    private double[][] jacobian(double[] at) {
        return equations.parts().stream()
                .map(Part::block)
                .flatMap(block -> Arrays.stream(block.moments().jacobian(at)))
                .toArray(double[][]::new);
    }

    private static double[] pick(double[] values, int[] positions) {
        return Arrays.stream(positions).mapToDouble(j -> values[j]).toArray();
    }
}
