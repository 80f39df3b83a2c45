package tandem.kestra.internal.engine;

import io.kestra.core.utils.Network;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.h2.engine.SysProperties;
import org.h2.tools.Server;
import tandem.kestra.internal.flow.Study;
import tandem.kestra.internal.task.CachedRunner;
import tandem.kestra.internal.task.Job;
import tandem.numerics.BadInputException;
import tandem.store.internal.Disk;

/** Opens an engine's database to workers, and follows what they do. */
public final class SharedQueue implements AutoCloseable {
    private static final Duration LOOK = Duration.ofMillis(250);

    private final Sharing sharing;
    private final CachedRunner runner;
    private final Consumer<String> say;
    private final Database database;
    private final Engine engine;
    private final Path file;
    private final FileChannel invitation;
    private long lastLook = System.nanoTime();
    private int workers;

    /** Starts an engine with no worker of its own, and returns once enough have joined. */
    public SharedQueue(Sharing sharing, Study study, CachedRunner runner, Path scratch, Consumer<String> say) {
        this.sharing = sharing;
        this.runner = runner;
        this.say = say;
        // H2 reads this once, when it is first used.
        System.setProperty("h2.bindAddress", sharing.host().getHostAddress());
        database = Database.inMemory(sharing.secret());
        engine = Engine.forWorkers(database, scratch, this::follow);
        engine.validate(study);
        String key = UUID.randomUUID().toString();
        String address = advertised(sharing.host()) + ":" + listen(key).getPort();
        Map<String, String> code = new TreeMap<>();
        study.steps().forEach(step -> code.computeIfAbsent(step.task().operator(), Job::code));
        file = Invitation.newFile(runner.store().scratch());
        try {
            String secret = sharing.chosen() ? "" : sharing.secret();
            invitation = new Invitation(
                            study.flow().id(),
                            address,
                            key,
                            secret,
                            code,
                            runner.runner().imageArchive())
                    .post(file);
        } catch (IOException e) {
            throw Disk.failure("write", file, e);
        }
        say.accept("Listening on " + address + " and waiting for " + counted(sharing.workers())
                + ". Start each with: tandem worker --store " + runner.store().root());
        while (countWorkers() < sharing.workers()) {
            LockSupport.parkNanos(LOOK.toNanos() / 5);
        }
    }

    public Engine engine() {
        return engine;
    }

    /** Withdraws the invitation, at which the workers exit. */
    @Override
    public void close() {
        try {
            invitation.close();
        } catch (IOException e) {
            throw Disk.failure("close", file, e);
        }
        Disk.deleteTree(file);
    }

    // With -key the server opens this database alone, and without -ifNotExists it creates none.
    private Server listen(String key) {
        if (!sharing.host().getHostAddress().equals(SysProperties.BIND_ADDRESS)) {
            throw new IllegalStateException("H2 was started before it could be told where to listen.");
        }
        try {
            return Server.createTcpServer(
                            "-tcpPort",
                            Integer.toString(sharing.port()),
                            "-tcpDaemon",
                            sharing.host().isLoopbackAddress() ? "-tcpDaemon" : "-tcpAllowOthers",
                            "-key",
                            key,
                            database.location())
                    .start();
        } catch (SQLException e) {
            throw new BadInputException(
                    "Cannot listen on " + sharing.host().getHostAddress() + ":" + sharing.port()
                            + ": the port is in use" + " or the address is not this machine's. Give --listen another.",
                    e);
        }
    }

    private void follow(Journal journal, boolean ended) {
        if (ended || System.nanoTime() - lastLook >= LOOK.toNanos()) {
            lastLook = System.nanoTime();
            journal.refresh().forEach(entry -> runner.listener().finished(entry.task()));
            countWorkers();
        }
    }

    private int countWorkers() {
        try (Connection connection = database.connect();
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery("select count(*) from service_instance"
                        + " where \"service_type\" = 'WORKER' and \"state\" = 'RUNNING'")) {
            int now = rows.next() ? rows.getInt(1) : 0;
            if (now > workers) {
                say.accept("The run has " + counted(now) + ".");
            } else if (now < workers) {
                say.accept("A worker was lost, and its tasks are back in the queue. "
                        + (now == 0 ? "The run waits for another." : "The run has " + counted(now) + "."));
            }
            workers = now;
            return now;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String advertised(InetAddress host) {
        if (host.isAnyLocalAddress()) {
            return Network.localHostname();
        }
        return host instanceof Inet6Address ? "[" + host.getHostAddress() + "]" : host.getHostAddress();
    }

    private static String counted(int workers) {
        return workers + (workers == 1 ? " worker" : " workers");
    }
}
