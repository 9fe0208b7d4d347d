package dev.kith.app.query;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class TimeShareTest {
    private static final long SECOND = 1_000_000_000;

    @Test
    void aShortQueryOnAnIdleShardMakesNobodyWait() {
        TimeShare share = new TimeShare(0);
        share.held(0, SECOND / 1000);

        assertThat(share.owed(SECOND / 1000)).isZero();
    }

    @Test
    void aLongQueryIsPaidBackHoweverLongTheShardWasIdle() {
        TimeShare share = new TimeShare(0);
        share.held(3600 * SECOND, 3602 * SECOND);

        assertThat(share.owed(3602 * SECOND)).isEqualTo(2 * SECOND - TimeShare.CREDIT);
    }

    @Property(tries = 100, seed = "3")
    void queriesBackToBackGetHalfOfTheTime(
            @ForAll long start, @ForAll @LongRange(min = SECOND / 1000, max = 5 * SECOND) long length) {
        TimeShare share = new TimeShare(start);
        long now = start;
        for (int query = 0; query < 1000; query++) {
            share.held(now, now + length);
            now += length;
            now += share.owed(now);
        }

        assertThat(now - start).isEqualTo(2 * 1000 * length - TimeShare.CREDIT);
    }
}
