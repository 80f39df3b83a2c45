package tandem.kestra.internal.engine;

import io.kestra.runner.h2.H2QueueFactory;
import io.micronaut.context.ApplicationContext;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** Kestra's settings for an engine that lives in one process and opens no socket. */
final class EngineConfig {
    private EngineConfig() {}

    static Map<String, Object> standalone(String databaseUrl, Path scratch) {
        Map<String, Object> config = new HashMap<>();
        config.put("datasources.h2.url", databaseUrl);
        config.put("datasources.h2.username", "sa");
        config.put("datasources.h2.password", "");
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

    /** The environment's variables and stray application.yml files must not redirect the engine. */
    static ApplicationContext start(Map<String, Object> config) {
        ApplicationContext context = ApplicationContext.builder()
                .deduceEnvironment(false)
                .deduceCloudEnvironment(false)
                .enableDefaultPropertySources(false)
                .banner(false)
                .properties(config)
                .start();
        return context.registerSingleton(
                H2QueueFactory.class, new WakingQueues(context, Duration.ofSeconds(1)), null, false);
    }
}
