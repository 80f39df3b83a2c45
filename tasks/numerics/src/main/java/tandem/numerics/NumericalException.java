package tandem.numerics;

/**
 * A computation on well-formed input has no trustworthy answer: a singular matrix, or no convergence. The command
 * exits with 1 and shows the message as it is.
 */
public final class NumericalException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public NumericalException(String message) {
        super(message);
    }

    public NumericalException(String message, Throwable cause) {
        super(message, cause);
    }
}
