package dev.kith.app.logging;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.LoggingEvent;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class LineLayoutTest {
    private static final String FORGERY = "x\r\n2030-01-01T00:00:00.000Z ERROR Forged: line";

    @Test
    void anEventIsOneLineWhateverItsTextHolds() {
        assertThat(layOut("é\n\033[2J\u0085\u2028" + (char) 0x202E + "東京", null))
                .isEqualTo("1970-01-01T00:00:00.000Z WARN  Router: rejected é\\n\\u001b[2J\\u0085\\u2028\\u202e東京\n");
    }

    @Test
    void noLineOfAStackTraceStartsAtTheMargin() {
        String text = layOut(FORGERY, new IllegalStateException(FORGERY, new ArithmeticException(FORGERY)));

        assertThat(text).contains("IllegalStateException", "ArithmeticException", "LineLayoutTest.java");
        assertThat(text.lines().skip(1)).allMatch(line -> line.startsWith("  "));
    }

    private static String layOut(String argument, @Nullable Throwable failure) {
        LoggingEvent event = new LoggingEvent(
                "", new LoggerContext().getLogger("dev.kith.Router"), Level.WARN, "rejected {}", failure, new Object[] {
                    argument
                });
        event.setInstant(Instant.EPOCH);
        return new LineLayout().doLayout(event);
    }
}
