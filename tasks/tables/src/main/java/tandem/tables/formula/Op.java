package tandem.tables.formula;

/** What a {@link Node} does. The spelling is an operator's symbol or a function's name. */
enum Op {
    NUMBER(""),
    TEXT(""),
    NAME(""),
    LAG("lag"),
    AT("at"),
    ADD("+"),
    SUBTRACT("-"),
    MULTIPLY("*"),
    DIVIDE("/"),
    POWER("^"),
    LESS("<"),
    AT_MOST("<="),
    EQUAL("=="),
    AND("&"),
    OR("|"),
    NOT("!"),
    NEGATE("-"),
    EXP("exp"),
    LOG("log"),
    SQRT("sqrt"),
    ABS("abs"),
    SIGN("sign"),
    FLOOR("floor"),
    SIN("sin"),
    COS("cos"),
    TANH("tanh"),
    ASINH("asinh"),
    LOGISTIC("plogis"),
    NORMAL_CDF("pnorm"),
    NORMAL_DENSITY("dnorm"),
    NORMAL_QUANTILE("qnorm"),
    MIN("min"),
    MAX("max"),
    MISSING("missing"),
    IF("ifelse");

    private final String spelling;

    Op(String spelling) {
        this.spelling = spelling;
    }

    String spelling() {
        return spelling;
    }

    /** Whether computing it costs much more than reading a stored result. */
    boolean isCostly() {
        return switch (this) {
            case POWER, EXP, LOG, SIN, COS, TANH, ASINH, LOGISTIC, NORMAL_CDF, NORMAL_DENSITY, NORMAL_QUANTILE -> true;
            default -> false;
        };
    }
}
