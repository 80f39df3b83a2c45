package tandem.econometrics.nonlinear;

import tandem.numerics.BadInputException;

/**
 * The functional forms of AABB C.6.
 *
 * @param etaDegree the degree in past persistent income, 1 to 5
 * @param ageDegree the degree in age, 0 to 4
 * @param stateDegree 1 for terms linear in the current and past state; 2 adds their quadratic to the intercept
 * @param tailDegree the degree of the tails' log scales in each variable, 0 to 3
 * @param nodes the number L of quantile nodes l / (L + 1)
 * @param components the Gaussians in a mixture for the transitory shock
 * @param transitory whether each year has its own mixture
 * @param edge the share of incomes at each end beyond which the polynomial in past income goes on as a straight line
 */
public record Specification(
        int etaDegree,
        int ageDegree,
        int stateDegree,
        int tailDegree,
        int nodes,
        int components,
        Transitory transitory,
        double edge) {

    /** How the distribution of the transitory shock varies over time. */
    public enum Transitory {
        YEARLY,
        POOLED
    }

    public Specification {
        require("eta_degree", etaDegree, 1, 5);
        require("age_degree", ageDegree, 0, 4);
        require("state_degree", stateDegree, 1, 2);
        require("tail_degree", tailDegree, 0, 3);
        require("nodes", nodes, 3, 49);
        require("components", components, 1, 10);
        require("edge", edge, 0, 0.25);
    }

    /** The paper's specification: 27 terms at 11 nodes, and four components in each year. */
    public static Specification withDefaults() {
        return new Specification(3, 2, 2, 2, 11, 4, Transitory.YEARLY, 0.005);
    }

    private static void require(String name, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new BadInputException(name + " is " + value + "; it must be from " + least + " to " + most + ".");
        }
    }
}
