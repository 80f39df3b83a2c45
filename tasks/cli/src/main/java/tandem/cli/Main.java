package tandem.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.ServiceConfigurationError;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;
import tandem.kestra.internal.task.Failure;

/** The {@code tandem} command. */
@Command(
        name = "tandem",
        description = "Reproducible research pipelines that combine micro data with macro time series.",
        footer = "%nExit codes: 0 done; 1 a task failed or a verification differed; 2 bad usage or bad input.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class)
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            RunCommand.class,
            TaskCommand.class,
            InspectCommand.class,
            FlowsCommand.class,
            OperatorsCommand.class,
            StatusCommand.class,
            DiffCommand.class,
            VintagesCommand.class,
            TraceCommand.class,
            PublishCommand.class,
            VerifyCommand.class,
            RunsCommand.class,
            InitCommand.class,
            ImageCommand.class,
            WorkerCommand.class,
            ExportCommand.class,
            GcCommand.class);

    private Main() {}

    public static void main(String[] arguments) {
        restoreStandardError();
        int code = execute(arguments);
        System.out.flush();
        System.err.flush();
        // Nothing is left to save, and Kestra's graceful shutdown takes over a second.
        Runtime.getRuntime().halt(code);
    }

    static int execute(String... arguments) {
        try {
            return commandLine(arguments.length == 0 ? "" : arguments[0]).execute(arguments);
        } catch (OutOfMemoryError | LinkageError | ServiceConfigurationError | StackOverflowError e) {
            return report(Failure.of(e), List.of(arguments).contains("--stack-trace"));
        }
    }

    /** The parser. Building a command takes time, so if {@code wanted} names one the others are left out. */
    static CommandLine commandLine(String wanted) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> command.getAnnotation(Command.class).name().equals(wanted))
                .toList();
        CommandLine line = new CommandLine(new Main());
        (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
        return line.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((error, _) -> usageError(error))
                .setExecutionExceptionHandler((error, _, parsed) ->
                        report(Failure.of(error), parsed.originalArgs().contains("--stack-trace")));
    }

    static int report(Failure failure, boolean trace) {
        System.err.println("Error: " + failure.message());
        if (trace) {
            System.err.print(failure.trace());
        }
        return failure.exitCode();
    }

    private static int usageError(ParameterException error) {
        CommandLine line = error.getCommandLine();
        line.getErr().println("Error: " + error.getMessage());
        UnmatchedArgumentException.printSuggestions(error, line.getErr());
        line.getErr().println("See: " + line.getCommandSpec().qualifiedName() + " --help");
        return Failure.BAD_INPUT;
    }

    // The JVM always warns about the Vector API on standard error, so the launcher moves the real one to descriptor 3.
    private static void restoreStandardError() {
        if (Boolean.getBoolean("tandem.stderr.moved")) {
            try {
                Constructor<FileDescriptor> descriptor = FileDescriptor.class.getDeclaredConstructor(int.class);
                descriptor.setAccessible(true);
                System.setErr(
                        new PrintStream(new FileOutputStream(descriptor.newInstance(3)), true, StandardCharsets.UTF_8));
            } catch (ReflectiveOperationException e) {
                System.setErr(System.out);
            }
        }
    }

    /** Gives {@code --version} its text. */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Tandem " + Installation.version()};
        }
    }
}
