package tandem.econometrics.distribution.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import tandem.econometrics.distribution.JointDistribution;

/**
 * A number that describes a distribution: of {@code variable}, possibly in relation to the variable {@code by}.
 *
 * @param label a group's name, a rank, or the name of a measure
 */
public record Statistic(int variable, int by, String label, ToDoubleFunction<JointDistribution> value) {
    public static Statistic mean(int variable, int by, Group group) {
        return new Statistic(variable, by, group.name(), d -> d.mean(variable, group.in(by)));
    }

    /** Each variable's mean in its own groups. */
    public static List<Statistic> groupMeans(int variables, List<Group> groups) {
        return allMeans(variables, groups).stream()
                .filter(s -> s.variable == s.by)
                .toList();
    }

    /** Each variable's mean in the groups of every variable. */
    public static List<Statistic> allMeans(int variables, List<Group> groups) {
        List<Statistic> all = new ArrayList<>();
        for (int v = 0; v < variables; v++) {
            for (int by = 0; by < variables; by++) {
                for (Group group : groups) {
                    all.add(mean(v, by, group));
                }
            }
        }
        return all;
    }

    public static double[] evaluate(List<Statistic> statistics, JointDistribution distribution) {
        double[] values = new double[statistics.size()];
        for (int s = 0; s < values.length; s++) {
            values[s] = statistics.get(s).value.applyAsDouble(distribution);
        }
        return values;
    }

    /** The set of variables that it involves. */
    int support() {
        return 1 << variable | 1 << by;
    }
}
