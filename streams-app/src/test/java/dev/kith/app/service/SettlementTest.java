package dev.kith.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.app.topology.ShardStatus;
import dev.kith.engine.report.DiskStats;
import dev.kith.engine.report.GraphStats;
import java.util.List;
import org.junit.jupiter.api.Test;

class SettlementTest {
    @Test
    void idleShardsThatHaveAllOfEachOthersMessagesAreQuiet() {
        assertThat(Settlement.isQuiet(List.of(shard(1, true, 2, 5), shard(0, true, 5, 2))))
                .isTrue();
    }

    @Test
    void aBusyShardIsNotQuiet() {
        assertThat(Settlement.isQuiet(List.of(shard(0, true, 5, 2), shard(1, false, 2, 5))))
                .isFalse();
    }

    @Test
    void aMessageUnderWayIsNotQuiet() {
        assertThat(Settlement.isQuiet(List.of(shard(0, true, 6, 2), shard(1, true, 2, 5))))
                .isFalse();
    }

    @Test
    void statesOfDifferentMomentsAreNotQuietEvenIfTheirTotalsMatch() {
        assertThat(Settlement.isQuiet(List.of(shard(0, true, 5, 2), shard(1, true, 3, 6))))
                .isFalse();
    }

    @Test
    void aMissingShardIsNotQuiet() {
        assertThat(Settlement.isQuiet(List.of(shard(0, true, 0, 0)))).isFalse();
    }

    /** One of two shards, with the batches that it has sent to the other and received from it. */
    private static ShardStatus shard(int shard, boolean idle, long sent, long received) {
        GraphStats graph = new GraphStats(0, 0, 0, 0, null, 0, 0, 0, DiskStats.NONE);
        ShardStatus.Position position = shard == 0
                ? new ShardStatus.Position(0, idle, List.of(0L, sent), List.of(0L, received))
                : new ShardStatus.Position(0, idle, List.of(sent, 0L), List.of(received, 0L));
        return new ShardStatus(shard, graph, null, 0, 0, 0, false, 0, null, position);
    }
}
