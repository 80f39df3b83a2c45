package tandem.kestra.internal.task;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ServiceConfigurationError;
import tandem.numerics.BadInputException;
import tandem.numerics.NumericalException;

/** An error as the user gets it: a message, an exit code and, only if asked for, the stack trace. */
public record Failure(int exitCode, String message, String trace) {
    public static final int FAILED = 1;
    public static final int BAD_INPUT = 2;

    public static Failure of(Throwable error) {
        // Operators are found while a class is initialised, which wraps an error in a user's jar.
        if (error instanceof ExceptionInInitializerError && error.getCause() instanceof BadInputException cause) {
            return of(cause);
        }
        if (error instanceof ServiceConfigurationError) {
            return of(new BadInputException(
                    "Cannot load an operator: " + error.getMessage()
                            + ". Check the jars in TANDEM_CLASSPATH and their services files.",
                    error));
        }
        StringWriter trace = new StringWriter();
        error.printStackTrace(new PrintWriter(trace));
        String message = switch (error) {
            case BadInputException _, NumericalException _, UncheckedIOException _ ->
                String.valueOf(error.getMessage());
            case OutOfMemoryError _ ->
                "Java's heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB is too small. Set"
                        + " TANDEM_JAVA_OPTS=-Xmx16g or the like, or use fewer --threads.";
            default -> "Unexpected error: " + error + ". Run again with --stack-trace to see where.";
        };
        return new Failure(error instanceof BadInputException ? BAD_INPUT : FAILED, message, trace.toString());
    }
}
