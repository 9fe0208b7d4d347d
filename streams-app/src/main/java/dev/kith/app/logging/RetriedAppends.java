package dev.kith.app.logging;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.FilterReply;

/**
 * Drops a false alarm of the embedded broker. When a producer has to repeat its first batch to a new partition, the
 * broker logs an error for each batch that was in flight behind it. The producer repeats those too, and reports the
 * failure itself if that does not help.
 */
final class RetriedAppends extends Filter<ILoggingEvent> {
    @Override
    public FilterReply decide(ILoggingEvent event) {
        IThrowableProxy failure = event.getThrowableProxy();
        boolean retried = event.getLoggerName().equals("kafka.server.ReplicaManager")
                && failure != null
                && failure.getClassName().endsWith(".OutOfOrderSequenceException");
        return retried ? FilterReply.DENY : FilterReply.NEUTRAL;
    }
}
