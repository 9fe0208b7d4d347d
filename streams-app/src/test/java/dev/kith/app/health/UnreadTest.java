package dev.kith.app.health;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class UnreadTest {
    private final Unread unread = new Unread(0);

    @Test
    void aConsumerThatKeepsUpWithASteadyStreamHasNoWait() {
        for (int second = 1; second <= 100; second++) {
            unread.update(1000L * second - 50, 1000L * second, at(second));
        }
        assertThat(unread.count()).isEqualTo(50);
        assertThat(unread.age(at(100))).isZero();
        assertThat(unread.standstill(at(100))).isZero();
    }

    @Test
    void theAgeIsThatOfTheFirstUnreadRecordEvenWhileThePositionMoves() {
        for (int second = 1; second <= 10_000; second++) {
            unread.update(5L * second, 10L * second, at(second));
        }
        assertThat(unread.age(at(10_000))).isBetween(ofSeconds(4950), ofSeconds(5000));
        assertThat(unread.standstill(at(10_000))).isZero();
    }

    @Test
    void aStandstillBeginsWithTheFirstRecordAfterAnIdleTime() {
        unread.update(7, 7, at(1));
        unread.update(7, 8, at(500));
        unread.update(7, 8, at(503));
        assertThat(unread.standstill(at(503))).isEqualTo(ofSeconds(3));

        unread.excuse(at(503));
        assertThat(unread.standstill(at(504))).isEqualTo(ofSeconds(1));
        assertThat(unread.age(at(504))).isEqualTo(ofSeconds(4));
    }

    @Test
    void aTopicThatWasMadeAnewLeavesNoWaitBehind() {
        unread.update(10, 500, at(1));
        unread.update(3, 3, at(9));
        assertThat(unread.age(at(9))).isZero();
    }

    private static long at(int second) {
        return ofSeconds(second).toNanos();
    }
}
