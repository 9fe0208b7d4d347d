package dev.kith.app.service;

import static dev.kith.app.service.TestApplication.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.app.broker.TestBroker;
import dev.kith.app.topology.Points;
import dev.kith.app.topology.ShardStatus;
import dev.kith.app.topology.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Records the fixtures for {@link StateFixtureIT}. Its name keeps it out of ordinary builds; run it once per release:
 *
 * <pre>mvn -pl streams-app -am test -Dtest=StateRecorder -Dstate.release=1.2.3</pre>
 */
class StateRecorder {
    private static final int HELD_UP = 0;

    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void stopsAGraphWhileOneOfItsEnginesIsHeldUp(int shards, @TempDir Path folder) throws IOException {
        String name = System.getProperty("state.release") + "-shards-" + shards;
        try (TestApplication app = new TestApplication("release-" + name, TestBroker.bootstrapServers(), folder)) {
            app.graph = StateFixture.graph().shards(shards);
            app.kafka.put("repartition.purge.interval.ms", "3600000");
            Topics topics = app.topics(1);
            KafkaGraphService service = app.start("a");
            app.send(events(40));
            app.settle();

            // A shard whose engine is held up sends nothing, so its state of any earlier commit fits that of the rest.
            List<ConsumerRecord<byte[], byte[]>> changelog = new ArrayList<>();
            service.read(HELD_UP, Duration.ofMinutes(1), heldUp -> {
                feed(app, 15, 55);
                app.read(topics.changelog()).stream()
                        .filter(record -> record.partition() == HELD_UP)
                        .forEach(changelog::add);
                feed(app, 15, 70);
                app.close();
                return true;
            });
            app.read(topics.changelog()).stream()
                    .filter(record -> record.partition() != HELD_UP)
                    .forEach(changelog::add);

            StateFixture fixture = StateFixture.capture(app, changelog);
            assertThat(fixture.isInMidFlow(topics)).isTrue();
            assertThat(fixture.has(topics.exchange(), line -> true)).isEqualTo(shards > 1);
            fixture.write(Files.createDirectories(StateFixture.FOLDER).resolve(name + ".jsonl"));
        }
    }

    /** Returns once the shards have taken the events, and the one that is held up has heard from the next. */
    private void feed(TestApplication app, int count, int total) {
        List<Long> received = app.statuses().get(HELD_UP).position().received();
        app.send(events(count));
        patiently().until(() -> {
            List<ShardStatus> shards = app.statuses();
            return shards.stream().mapToLong(ShardStatus::eventsProcessed).sum() == total
                    && (shards.size() == 1
                            || shards.get(HELD_UP).position().received().get(1) > received.get(1));
        });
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
