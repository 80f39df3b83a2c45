package tandem.kestra.internal.container;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import tandem.kestra.internal.container.Programs.Ended;
import tandem.numerics.BadInputException;
import tandem.store.internal.ObjectStore;

/**
 * Podman or Docker, through its command line.
 *
 * @param command the program and any options that come before its subcommand
 * @param options further options of {@code run}
 */
public record ContainerRuntime(List<String> command, List<String> options, boolean podman) {
    public static final String COMMAND = "TANDEM_CONTAINER_RUNTIME";
    public static final String OPTIONS = "TANDEM_CONTAINER_OPTIONS";

    /** The user that a container runs as, in place of root. */
    private static final long UNPRIVILEGED = 65532;

    /** A user of the host. */
    record User(long uid, long gid) {
        static User owning(Path file) throws IOException {
            return new User(
                    Integer.toUnsignedLong((Integer) Files.getAttribute(file, "unix:uid")),
                    Integer.toUnsignedLong((Integer) Files.getAttribute(file, "unix:gid")));
        }

        boolean isRoot() {
            return uid == 0;
        }
    }

    /** The runtime that the environment names, or else the first of Podman and Docker that answers. */
    public static ContainerRuntime find(Map<String, String> environment) {
        if (System.getProperty("os.name").startsWith("Windows")) {
            throw new BadInputException("--runner container does not work on Windows itself. Use it inside WSL.");
        }
        List<String> named = words(environment.getOrDefault(COMMAND, ""));
        List<String> answers = new ArrayList<>();
        for (List<String> command : named.isEmpty() ? List.of(List.of("podman"), List.of("docker")) : List.of(named)) {
            Ended version = Programs.run(with(command, List.of("version")));
            if (version.succeeded()) {
                boolean podman = (command.getFirst() + version.output())
                        .toLowerCase(Locale.ROOT)
                        .contains("podman");
                return new ContainerRuntime(command, words(environment.getOrDefault(OPTIONS, "")), podman);
            }
            String said = version.output().strip().lines().reduce("", (_, last) -> last);
            answers.add(command.getFirst() + (version.code() == 127 ? " is not installed" : " says: " + said));
        }
        throw new BadInputException("--runner container needs Podman or Docker, but " + String.join("; ", answers)
                + ". Install one or name it in " + COMMAND + ", or leave out --runner: the results are the same.");
    }

    /** Gives the runtime an image, unless it has it. */
    public void load(Image image, ObjectStore objects) {
        if (!has(image)) {
            call("load", "--input", objects.verified(image.archive()).toString())
                    .orFail("load the image into " + command.getFirst());
        }
    }

    /** The command that runs one task, with nothing of the host in reach but the two folders. */
    List<String> runCommand(Image image, String name, User user, Path in, Path out, String javaOptions) {
        List<String> run = new ArrayList<>(List.of(
                "run",
                "--rm",
                "--interactive",
                "--name=" + name,
                "--pull=never",
                "--network=none",
                "--read-only",
                "--cap-drop=ALL",
                "--security-opt=no-new-privileges",
                "--user=" + (user.isRoot() ? UNPRIVILEGED + ":" + UNPRIVILEGED : user.uid() + ":" + user.gid()),
                "--volume=" + in + ":" + ContainedTask.IN + ":ro,z",
                "--volume=" + out + ":" + ContainedTask.OUT + ":z",
                "--env=JDK_JAVA_OPTIONS=" + javaOptions));
        if (podman && !user.isRoot()) {
            run.add("--userns=keep-id");
        }
        run.addAll(options);
        run.add(image.id());
        return with(command, run);
    }

    /** Stops and removes containers. Those that have gone already are no error. */
    void remove(List<String> names) {
        Programs.run(with(with(command, List.of("rm", "--force")), names));
    }

    private boolean has(Image image) {
        return call("image", "inspect", "--format={{.Id}}", image.id()).succeeded();
    }

    private Ended call(String... arguments) {
        return Programs.run(with(command, List.of(arguments)));
    }

    private static List<String> with(List<String> first, List<String> rest) {
        List<String> all = new ArrayList<>(first);
        all.addAll(rest);
        return all;
    }

    private static List<String> words(String text) {
        return Arrays.stream(text.split("\\s+")).filter(word -> !word.isEmpty()).toList();
    }
}
