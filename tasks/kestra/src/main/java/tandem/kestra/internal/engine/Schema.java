package tandem.kestra.internal.engine;

import io.kestra.runner.h2.H2Queue;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * Creates Kestra's tables in a new database by running its own migration scripts in order. Flyway would do the same
 * but takes a quarter of the start-up time, and could not do it while the rest of the engine starts.
 */
final class Schema {
    private static final String SCRIPT = "migrations/h2/V1_(\\d+)__.*\\.sql";

    private Schema() {}

    /** The database must outlive its connections. */
    static void create(String url, String user, String password) {
        URL inJar = Objects.requireNonNull(H2Queue.class.getResource("H2Queue.class"));
        try (Connection database = DriverManager.getConnection(url, user, password);
                Statement statement = database.createStatement()) {
            JarFile jar = ((JarURLConnection) inJar.openConnection()).getJarFile();
            List<JarEntry> scripts = jar.stream()
                    .filter(entry -> entry.getName().matches(SCRIPT))
                    .sorted(Comparator.comparingInt(
                            entry -> Integer.parseInt(entry.getName().replaceFirst(SCRIPT, "$1"))))
                    .toList();
            for (JarEntry script : scripts) {
                try (InputStream in = jar.getInputStream(script)) {
                    statement.execute(new String(in.readAllBytes(), StandardCharsets.UTF_8));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read Kestra's migrations.", e);
        } catch (SQLException e) {
            throw new IllegalStateException("Cannot create Kestra's tables.", e);
        }
    }
}
