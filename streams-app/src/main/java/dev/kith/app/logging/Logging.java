package dev.kith.app.logging;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.slf4j.LoggerFactory;

/**
 * Sets Logback up in code, which starts faster than XML does. Logback finds this class as a service. An operator's own
 * {@code -Dlogback.configurationFile} replaces all of it.
 */
public final class Logging extends ContextAwareBase implements Configurator {
    private static final String OWN_CONFIGURATION = "logback.configurationFile";

    /** Parts of the embedded broker that log errors when the machine is merely slow, and then recover. */
    private static final List<String> IMPATIENT = List.of(
            "org.apache.kafka.controller.EventPerformanceMonitor",
            "org.apache.kafka.controller.ReplicationControlManager",
            "state.change.logger");

    @Override
    public ExecutionStatus configure(LoggerContext loggers) {
        if (System.getProperty(OWN_CONFIGURATION) != null) {
            return ExecutionStatus.INVOKE_NEXT_IF_ANY;
        }
        LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
        encoder.setContext(loggers);
        encoder.setCharset(StandardCharsets.UTF_8);
        encoder.setLayout(new LineLayout());
        encoder.start();

        ConsoleAppender<ILoggingEvent> console = new ConsoleAppender<>();
        console.setContext(loggers);
        console.setTarget("System.err");
        console.setEncoder(encoder);
        console.addFilter(new RetriedAppends());
        console.start();

        loggers.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(console);
        setLevels(loggers, Level.INFO, Level.ERROR);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    /**
     * Applies the {@code log-level} setting. Libraries warn of every retry, and Kith reports what comes of those, so
     * only their errors show. They never log below INFO, where they would print requests and their credentials.
     */
    public static void setLevel(String name) {
        Level level = Level.toLevel(name);
        setLevels(level, level.isGreaterOrEqual(Level.INFO) ? Level.ERROR : Level.INFO);
    }

    /** For commands that report a library's failure themselves, in one sentence. Has no effect at level debug. */
    public static void silenceLibraries() {
        if (!LoggerFactory.getLogger(Logging.class).isDebugEnabled()
                && LoggerFactory.getILoggerFactory() instanceof LoggerContext loggers) {
            setLevels(loggers.getLogger("dev.kith").getEffectiveLevel(), Level.OFF);
        }
    }

    private static void setLevels(Level own, Level libraries) {
        if (System.getProperty(OWN_CONFIGURATION) == null
                && LoggerFactory.getILoggerFactory() instanceof LoggerContext loggers) {
            setLevels(loggers, own, libraries);
        }
    }

    private static void setLevels(LoggerContext loggers, Level own, Level libraries) {
        loggers.getLogger("dev.kith").setLevel(own);
        loggers.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(libraries);
        IMPATIENT.forEach(name -> loggers.getLogger(name).setLevel(own.equals(Level.DEBUG) ? libraries : Level.OFF));
    }
}
