package dev.kith.engine.durable;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.oracle.Events;
import dev.kith.engine.report.AuditStatus;
import dev.kith.engine.report.DiskStats;
import dev.kith.engine.report.GraphStats;
import org.junit.jupiter.api.Test;

/** A shard of 10,000 nodes, opened at time 0. */
class SampleScheduleTest {
    private final SampleSchedule schedule = new SampleSchedule(0);
    private long changes;
    private long samples;
    private boolean approximate = true;
    private boolean recomputing;
    private boolean busy;

    @Test
    void aLargeBurstHasNotSettledUntilASampleHasFollowedIt() {
        changes = 1000;
        busy = true;
        assertThat(isDueAt(10)).isFalse();
        assertThat(isDueAt(900)).isFalse();
        busy = false;
        assertThat(isDueAt(1000)).isFalse();
        assertThat(isDueAt(1200)).isTrue();

        changes = 0;
        assertThat(isDueAt(1300)).isFalse();
        assertThat(schedule.isHolding()).isTrue();
        samples = 1;
        assertThat(isDueAt(1400)).isFalse();
        assertThat(schedule.isHolding()).isFalse();
    }

    @Test
    void aSmallBurstGetsOneOnlyAfterARest() {
        changes = 20;
        assertThat(isDueAt(10) || isDueAt(5900)).isFalse();
        assertThat(schedule.isHolding()).isFalse();

        changes = 40;
        assertThat(isDueAt(6000)).isFalse();
        assertThat(isDueAt(6300)).isTrue();
    }

    @Test
    void changesThatNeverPauseGetOneEveryMinute() {
        busy = true;
        changes = 5000;
        assertThat(isDueAt(59_000)).isFalse();
        assertThat(isDueAt(60_000)).isTrue();
    }

    @Test
    void aGraphAtRestGetsOneEveryTenMinutesAndStaysSettled() {
        assertThat(isDueAt(599_000)).isFalse();
        assertThat(isDueAt(600_000)).isTrue();
        assertThat(schedule.isHolding()).isFalse();
    }

    @Test
    void neitherAnExactSearchNorARecomputeHoldsTheShardUp() {
        approximate = false;
        changes = 5000;
        assertThat(isDueAt(10) || isDueAt(1000) || schedule.isHolding()).isFalse();

        approximate = true;
        recomputing = true;
        changes = 6000;
        assertThat(isDueAt(2000) || isDueAt(3000) || schedule.isHolding()).isFalse();
    }

    private boolean isDueAt(long now) {
        GraphStats stats = new GraphStats(10_000, 10_000, 0, 0, null, 0, 0, 0, DiskStats.NONE);
        AuditStatus audit = new AuditStatus(0, changes, samples, approximate);
        return schedule.isDue(
                new EngineWorker.Figures(
                        stats,
                        audit,
                        recomputing,
                        Events.settings(SetMetric.JACCARD).build().schema(),
                        1),
                busy,
                now);
    }
}
