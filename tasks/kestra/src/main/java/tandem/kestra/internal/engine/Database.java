package tandem.kestra.internal.engine;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.UUID;

/** The H2 database that holds Kestra's queues. It lives in the memory of the run's process. */
record Database(String location, String password) {
    static final String USER = "sa";

    static Database inMemory(String password) {
        return new Database("mem:" + UUID.randomUUID(), password);
    }

    String url() {
        return "jdbc:h2:" + location + ";LOCK_TIMEOUT=60000;DB_CLOSE_ON_EXIT=FALSE;DB_CLOSE_DELAY=-1";
    }

    Connection connect() throws SQLException {
        return DriverManager.getConnection(url(), USER, password);
    }
}
