package dev.kith.app.service;

import static dev.kith.app.service.TestApplication.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.app.broker.TestBroker;
import dev.kith.app.topology.Points;
import dev.kith.app.topology.ShardStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Records a fixture for {@link StateFixtureIT}. Its name keeps it out of ordinary builds; run it once per release:
 *
 * <pre>mvn -pl streams-app -am test -Dtest=StateRecorder -Dstate.release=1.2.3</pre>
 */
class StateRecorder {
    private final Random random = new Random(1);

    @Test
    void stopsAGraphWhileOneOfItsEnginesIsHeldUp(@TempDir Path folder) throws IOException {
        String release = System.getProperty("state.release");
        try (TestApplication app = new TestApplication("release-" + release, TestBroker.bootstrapServers(), folder)) {
            app.graph = StateFixture.graph();
            KafkaGraphService service = app.start("a");
            app.send(events(40));
            app.settle();
            long received = service.status(1).position().received().get(0);

            service.read(1, Duration.ofMinutes(1), heldUp -> {
                app.send(events(15));
                patiently().until(() -> {
                    List<ShardStatus> shards = app.statuses();
                    return shards.get(0).eventsProcessed() + shards.get(1).eventsProcessed() == 55
                            && shards.get(1).position().received().get(0) > received;
                });
                app.close();
                return true;
            });
            Points.Event underWay = new Points.Event("under way", profile());
            app.write(List.of(app.record(underWay), app.routed(underWay)));

            StateFixture fixture = StateFixture.capture(app);
            assertThat(fixture.isComplete(app.topics(1))).isTrue();
            fixture.write(Files.createDirectories(StateFixture.FOLDER).resolve(release + ".jsonl"));
        }
    }

    private List<Points.Event> events(int count) {
        return Stream.generate(
                        () -> new Points.Event("nœud " + random.nextInt(25), random.nextInt(8) == 0 ? null : profile()))
                .limit(count)
                .toList();
    }

    private String profile() {
        return """
                {"at": [%s, %s], "age": %d, "tags": [%d, "t%d"], "labels": ["Person"], "links": {"KNOWS": ["x"]}}""".formatted(
                        random.nextFloat(),
                        random.nextFloat(),
                        Long.MAX_VALUE - random.nextInt(60),
                        random.nextInt(4),
                        random.nextInt(4));
    }
}
