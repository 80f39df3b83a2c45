package tandem.packaging;

import io.kestra.core.models.executions.Execution;
import io.kestra.core.models.flows.FlowWithSource;
import io.kestra.core.models.flows.GenericFlow;
import io.kestra.core.plugins.PluginRegistry;
import io.kestra.core.queues.QueueFactoryInterface;
import io.kestra.core.queues.QueueInterface;
import io.kestra.core.repositories.FlowRepositoryInterface;
import io.kestra.core.runners.ExecutorInterface;
import io.kestra.core.runners.FlowInputOutput;
import io.kestra.core.services.FlowListenersInterface;
import io.kestra.core.tenant.TenantService;
import io.kestra.worker.DefaultWorker;
import io.micronaut.context.ApplicationContext;
import io.micronaut.inject.qualifiers.Qualifiers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * Stands in for a Kestra server: Kestra's own executor, worker and plugin loader, on a class path with nothing of
 * Tandem's. It runs the flow in the file given, with the plugins in the folder given, and prints each task's outputs.
 */
final class BareKestra {
    private BareKestra() {}

    public static void main(String[] arguments) {
        try {
            Execution execution = run(Path.of(arguments[0]), Path.of(arguments[1]));
            execution
                    .getTaskRunList()
                    .forEach(task -> System.out.println(task.getTaskId() + " "
                            + new HashMap<>(task.getOutputs() == null ? Map.of() : task.getOutputs())));
            Runtime.getRuntime().halt(execution.getState().isSuccess() ? 0 : 1);
        } catch (Exception e) {
            e.printStackTrace();
            Runtime.getRuntime().halt(1);
        }
    }

    @SuppressWarnings("unchecked")
    private static Execution run(Path flowFile, Path plugins) throws Exception {
        ApplicationContext context = ApplicationContext.builder()
                .deduceEnvironment(false)
                .deduceCloudEnvironment(false)
                .enableDefaultPropertySources(false)
                .properties(config())
                .start();
        context.getBean(PluginRegistry.class).registerIfAbsent(plugins);
        context.getBean(ExecutorInterface.class).run();
        DefaultWorker worker = context.createBean(DefaultWorker.class, "worker", 2, null);
        context.registerSingleton(worker);
        worker.run();
        FlowWithSource flow = context.getBean(FlowRepositoryInterface.class)
                .create(GenericFlow.fromYaml(TenantService.MAIN_TENANT, Files.readString(flowFile)));
        while (context.getBean(FlowListenersInterface.class).flows().isEmpty()) {
            Thread.sleep(20);
        }
        QueueInterface<Execution> executions =
                context.getBean(QueueInterface.class, Qualifiers.byName(QueueFactoryInterface.EXECUTION_NAMED));
        CompletableFuture<Execution> ended = new CompletableFuture<>();
        executions.receive(message -> {
            if (message.getLeft().getState().isTerminated()) {
                ended.complete(message.getLeft());
            }
        });
        FlowInputOutput inputs = context.getBean(FlowInputOutput.class);
        executions.emit(Execution.newExecution(
                flow,
                (f, execution) -> inputs.readExecutionInputs(f, execution, Map.of()),
                List.of(),
                Optional.empty()));
        return ended.join();
    }

    private static Map<String, Object> config() {
        Map<String, Object> config = new HashMap<>();
        """
        datasources.h2.url jdbc:h2:mem:bare;LOCK_TIMEOUT=60000
        datasources.h2.username sa
        datasources.h2.password sa
        datasources.h2.driverClassName org.h2.Driver
        flyway.datasources.h2.enabled true
        flyway.datasources.h2.locations classpath:migrations/h2
        kestra.server-type STANDALONE
        kestra.queue.type h2
        kestra.repository.type h2
        kestra.storage.type local
        kestra.storage.local.base-path storage
        kestra.tasks.tmp-dir.path tmp
        kestra.server.service.purge.initial-delay 1h
        kestra.server.service.purge.fixed-delay 1d
        kestra.server.service.purge.retention 30d
        kestra.anonymous-usage-report.enabled false
        kestra.tutorial-flows.enabled false
        micronaut.otel.enabled false
        otel.traces.exporter none
        otel.metrics.exporter none
        otel.logs.exporter none
        """.lines().map(line -> line.split(" ")).forEach(pair -> config.put(pair[0], pair[1]));
        return config;
    }
}
