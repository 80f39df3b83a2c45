package tandem.kestra.internal.engine;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.LoggerFactory;

/** Keeps the errors that Kestra logs: they are its only account of a failure outside an operator. */
final class EngineLog extends AppenderBase<ILoggingEvent> {
    private static final int KEPT = 5;

    private final List<String> errors = new ArrayList<>();

    static EngineLog attach() {
        EngineLog log = new EngineLog();
        log.start();
        if (LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME) instanceof Logger root) {
            root.addAppender(log);
        }
        return log;
    }

    /** The errors since the last call. */
    synchronized List<String> drain() {
        List<String> drained = errors.stream().distinct().toList();
        errors.clear();
        return drained;
    }

    @Override
    protected synchronized void append(ILoggingEvent event) {
        if (event.getLevel().isGreaterOrEqual(ch.qos.logback.classic.Level.ERROR) && errors.size() < KEPT) {
            errors.add(String.valueOf(event.getFormattedMessage())
                    .lines()
                    .findFirst()
                    .orElse(""));
        }
    }
}
