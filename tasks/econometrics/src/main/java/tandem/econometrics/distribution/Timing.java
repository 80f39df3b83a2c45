package tandem.econometrics.distribution;

/** What span of time a survey's variable refers to. */
public enum Timing {
    /** The survey's quarter. */
    STOCK,
    /** A flow over the survey's quarter. */
    QUARTERLY,
    /** A flow over the four quarters that end with the survey's. */
    ANNUAL
}
