package dev.kith.app.service;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.slf4j.LoggerFactory;

/** All that the libraries log at their most talkative level in Kith, and all that Kith logs. */
public final class CapturedLog extends AppenderBase<ILoggingEvent> implements AutoCloseable {
    public final Queue<String> lines = new ConcurrentLinkedQueue<>();

    private final List<Logger> loggers = List.of(logger("org.apache.kafka"), logger("dev.kith"));
    private final List<Level> levels = loggers.stream().map(Logger::getLevel).toList();

    public CapturedLog() {
        start();
        for (Logger logger : loggers) {
            logger.setLevel(logger.getName().equals("dev.kith") ? Level.TRACE : Level.INFO);
            logger.setAdditive(false);
            logger.addAppender(this);
        }
    }

    private static Logger logger(String name) {
        return (Logger) LoggerFactory.getLogger(name);
    }

    @Override
    protected void append(ILoggingEvent event) {
        lines.add(event.getFormattedMessage() + ThrowableProxyUtil.asString(event.getThrowableProxy()));
    }

    @Override
    public void close() {
        for (int i = 0; i < loggers.size(); i++) {
            loggers.get(i).detachAppender(this);
            loggers.get(i).setAdditive(true);
            loggers.get(i).setLevel(levels.get(i));
        }
    }
}
