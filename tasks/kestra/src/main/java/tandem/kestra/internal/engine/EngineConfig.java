package tandem.kestra.internal.engine;

import io.kestra.runner.h2.H2QueueFactory;
import io.micronaut.context.ApplicationContext;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Kestra's settings for an engine or a worker. Kestra itself listens on no socket and calls nobody. */
final class EngineConfig {
    private EngineConfig() {}

    static Map<String, Object> standalone(Database database, Path scratch) {
        Map<String, Object> config = new HashMap<>();
        config.put("datasources.h2.url", database.url());
        config.put("datasources.h2.username", Database.USER);
        config.put("datasources.h2.password", database.password());
        config.put("datasources.h2.driverClassName", "org.h2.Driver");
        config.put("kestra.server-type", "STANDALONE");
        config.put("kestra.queue.type", "h2");
        config.put("kestra.repository.type", "h2");
        config.put("kestra.storage.type", "local");
        config.put("kestra.storage.local.base-path", scratch.resolve("storage").toString());
        config.put("kestra.tasks.tmp-dir.path", scratch.resolve("tmp").toString());
        config.put("kestra.server.service.purge.initial-delay", "1h");
        config.put("kestra.server.service.purge.fixed-delay", "1d");
        config.put("kestra.server.service.purge.retention", "30d");
        // The only worker is this process; a heartbeat missed under load or in sleep must not get it dismissed.
        config.put("kestra.server.liveness.enabled", false);
        // WakingQueues does the waiting.
        config.put("kestra.jdbc.queues.min-poll-interval", "1ms");
        config.put("kestra.jdbc.queues.max-poll-interval", "1ms");
        // All that would call out.
        config.put("kestra.anonymous-usage-report.enabled", false);
        config.put("kestra.tutorial-flows.enabled", false);
        config.put("micronaut.otel.enabled", false);
        config.put("otel.traces.exporter", "none");
        config.put("otel.metrics.exporter", "none");
        config.put("otel.logs.exporter", "none");
        config.put("micronaut.metrics.binders.jvm.enabled", false);
        return config;
    }

    /** For a worker that joins another process's database. The run's executor applies the worker's own timeout. */
    static Map<String, Object> worker(Database database, Path scratch, Duration timeout) {
        Map<String, Object> config = standalone(database, scratch);
        config.put("kestra.server-type", "WORKER");
        config.put("datasources.h2.minimum-idle", 1);
        config.put("kestra.jdbc.queues.poll-size", 1);
        config.put("kestra.server.liveness.enabled", true);
        config.put("kestra.server.liveness.heartbeat-interval", "1s");
        config.put("kestra.server.liveness.initial-delay", "0s");
        config.put("kestra.server.liveness.timeout", timeout.toSeconds() + "s");
        config.put("kestra.server.worker-task-restart-strategy", "IMMEDIATELY");
        config.put("kestra.server.termination-grace-period", "1s");
        return config;
    }

    /** The environment's variables and stray application.yml files must not redirect the engine. */
    static ApplicationContext start(Map<String, Object> config, Function<ApplicationContext, WakingQueues> queues) {
        OwnHostName.settle();
        ApplicationContext context = ApplicationContext.builder()
                .deduceEnvironment(false)
                .deduceCloudEnvironment(false)
                .enableDefaultPropertySources(false)
                .banner(false)
                .properties(config)
                .start();
        return context.registerSingleton(H2QueueFactory.class, queues.apply(context), null, false);
    }
}
