package tandem.econometrics.nonlinear;

/** What a household's next income depends on: its past persistent income, its age, and the state now and before. */
public record Situation(double eta, double age, double state, double pastState) {}
