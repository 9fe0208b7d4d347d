package dev.kith.bench.runner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.bench.workload.Scenario;
import dev.kith.bench.workload.Workload;
import dev.kith.engine.kind.vector.VectorMetric;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PeerSettingsTest {
    private static final Workload GLOVE =
            new Workload("glove", Path.of("unread"), VectorMetric.COSINE, Scenario.INSERTS);
    private static final List<String> LINES = List.of("glove hnswlib best ef=9", "glove gds slow", "sets gds extra");

    @Test
    void aSlowPeerIsLeftOutUnlessItIsChosen() {
        PeerSettings usual = new PeerSettings(LINES, Set.of());
        assertThat(usual.toRun(GLOVE)).extracting(PeerSettings.Line::peer).containsExactly(Contender.HNSWLIB);
        assertThat(usual.leftOut(GLOVE)).containsExactly(Contender.GDS);

        PeerSettings chosen = new PeerSettings(LINES, Set.of(Contender.GDS));
        assertThat(chosen.toRun(GLOVE)).extracting(PeerSettings.Line::peer).containsExactly(Contender.GDS);
        assertThat(chosen.leftOut(GLOVE)).isEmpty();
    }

    @Test
    void everyPeerRunsOnGloveByDefault() throws IOException {
        PeerSettings shipped = new PeerSettings(Files.readAllLines(Path.of("peers/settings.txt")), Set.of());

        assertThat(shipped.toRun(GLOVE))
                .filteredOn(line -> line.role() == PeerSettings.Role.BEST)
                .extracting(PeerSettings.Line::peer)
                .containsExactlyInAnyOrderElementsOf(EnumSet.complementOf(EnumSet.of(Contender.KITH)));
    }
}
