package tandem.econometrics.income;

/** The weight matrix of each panel in CHT's eq. 12. */
public enum Weighting {
    /** Equal weights. */
    IDENTITY,
    /** The inverse of each moment's sampling variance. */
    DIAGONAL,
    /** The inverse of the moments' sampling covariance. */
    OPTIMAL
}
