package tandem.kestra.internal.engine;

import io.kestra.core.exceptions.FlowProcessingException;
import io.kestra.core.models.flows.Flow;
import io.kestra.core.models.flows.FlowWithSource;
import io.kestra.core.models.flows.GenericFlow;
import io.kestra.core.models.validations.ModelValidator;
import io.kestra.core.repositories.FlowRepositoryInterface;
import io.kestra.core.runners.pebble.PebbleEngineFactory;
import io.kestra.core.serializers.YamlParser;
import io.kestra.core.services.FlowListenersInterface;
import io.kestra.core.services.PluginDefaultService;
import io.kestra.core.tenant.TenantService;
import io.micronaut.context.ApplicationContext;
import io.pebbletemplates.pebble.PebbleEngine;
import io.pebbletemplates.pebble.error.PebbleException;
import jakarta.validation.ConstraintViolationException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import tandem.kestra.internal.flow.FlowFile;
import tandem.kestra.internal.flow.Study;
import tandem.kestra.internal.flow.Wiring;
import tandem.numerics.BadInputException;
import tandem.operators.internal.YamlNode;

/** Puts flows into Kestra's repository. Kestra's own loader only logs an invalid flow; this one refuses it. */
final class FlowLoader {
    private final ApplicationContext context;
    private final Map<String, FlowWithSource> loaded = new HashMap<>();

    FlowLoader(ApplicationContext context) {
        this.context = context;
    }

    /** Loads all of a study's flows, and gives the main one. */
    FlowWithSource load(Study study) {
        study.subflows().values().forEach(this::load);
        return load(study.flow());
    }

    private FlowWithSource load(FlowFile file) {
        String name = file.root().get("namespace").text() + "/" + file.id();
        FlowWithSource earlier = loaded.get(name);
        if (earlier != null && earlier.getSource().equals(file.text())) {
            return earlier;
        }
        checkExpressions(file);
        try {
            context.getBean(ModelValidator.class).validate(YamlParser.parse(file.text(), Flow.class));
            GenericFlow parsed = GenericFlow.fromYaml(TenantService.MAIN_TENANT, file.text());
            FlowRepositoryInterface repository = context.getBean(FlowRepositoryInterface.class);
            FlowWithSource saved = earlier == null ? repository.create(parsed) : repository.update(parsed, earlier);
            FlowWithSource flow = context.getBean(PluginDefaultService.class).injectAllDefaults(saved, false);
            awaitExecutor(flow);
            loaded.put(name, flow);
            return flow;
        } catch (ConstraintViolationException | FlowProcessingException e) {
            throw new BadInputException(
                    "Flow " + file.id() + " is not a valid Kestra flow: "
                            + String.valueOf(e.getMessage()).strip(),
                    e);
        }
    }

    private void checkExpressions(FlowFile file) {
        PebbleEngine pebble = context.getBean(PebbleEngineFactory.class).create();
        for (YamlNode value : file.root().get("tasks").scalars()) {
            try {
                if (value.text().contains("{") && Wiring.input(value.text()).isEmpty()) {
                    pebble.getLiteralTemplate(value.text());
                }
            } catch (PebbleException e) {
                throw value.error(value.text() + " is not a valid expression: " + e.getPebbleMessage());
            }
        }
    }

    // The executor learns of flows through a queue.
    private void awaitExecutor(FlowWithSource flow) {
        FlowListenersInterface listeners = context.getBean(FlowListenersInterface.class);
        while (listeners.flows().stream().noneMatch(known -> known.uid().equals(flow.uid()))) {
            LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
        }
    }
}
