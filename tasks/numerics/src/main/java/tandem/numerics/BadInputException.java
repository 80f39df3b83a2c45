package tandem.numerics;

/**
 * The user's data, file or option is at fault; the command exits with 2. The message is shown as it is, so it names the
 * place, what was found and what to do.
 */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
