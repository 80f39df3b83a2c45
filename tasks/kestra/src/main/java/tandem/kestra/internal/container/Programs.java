package tandem.kestra.internal.container;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Runs short-lived programs. */
final class Programs {
    private Programs() {}

    /** A program's exit code and all that it printed. The code is 127 if it could not be started. */
    record Ended(int code, String output) {
        boolean succeeded() {
            return code == 0;
        }

        /** The output, or an error that says what could not be done. */
        String orFail(String action) {
            if (!succeeded()) {
                throw new UncheckedIOException("Cannot " + action + ": " + output.strip(), new IOException(output));
            }
            return output;
        }
    }

    static Ended run(List<String> command) {
        return run(new ProcessBuilder(command));
    }

    static Ended run(ProcessBuilder program) {
        try {
            Process process = program.redirectErrorStream(true).start();
            process.getOutputStream().close();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return new Ended(process.onExit().join().exitValue(), output);
        } catch (IOException e) {
            return new Ended(127, String.valueOf(e.getMessage()));
        }
    }
}
