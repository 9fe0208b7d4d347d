package dev.kith.app.service;

import static dev.kith.app.service.TestApplication.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.app.broker.TestBroker;
import dev.kith.app.store.StoredFormat;
import dev.kith.app.topology.KithTopology;
import dev.kith.app.topology.Routing;
import dev.kith.app.topology.ShardStatus;
import dev.kith.avro.internal.RoutedEvent;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.settings.MemoryBudget;
import dev.kith.engine.shard.Shard;
import dev.kith.formats.assembly.Shop;
import dev.kith.formats.events.EventDecoder;
import dev.kith.formats.events.Route;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Two tables through a real broker, with keys that are not ids. */
class SeveralInputsIT {
    @Concurrently
    @Test
    void deletesLandAfterPartitionsAreAddedAndTheShardsAreRestoredElsewhere(@TempDir Path state) {
        try (TestApplication app = new TestApplication(TestBroker.bootstrapServers(), state)) {
            Shop shop = open(app, Shop.Style.PLAIN, 3);
            app.graph.memoryBudget(new MemoryBudget(1 << 20, state.resolve("partitions")));
            app.createTopic(app.inputs.names().get(1), 2, Map.of());
            int sent = send(app, shop.change(200));
            KafkaGraphService first = app.start("first");
            assertEqualsTables(app, shop);
            app.stop(first);

            new Operator(app.cluster())
                    .call(admin -> admin.createPartitions(
                                    Map.of(app.inputs.names().get(1), NewPartitions.increaseTo(5)))
                            .all());
            sent += send(app, shop.change(200));
            app.start("second");

            assertEqualsTables(app, shop);
            assertThat(app.statuses().stream()
                            .mapToLong(ShardStatus::eventsProcessed)
                            .sum())
                    .isEqualTo(sent);
        }
    }

    @Concurrently
    @ParameterizedTest
    @EnumSource(names = {"DEBEZIUM", "FULL_IDENTITY"})
    void deletesLandAfterAChangeOfShardsThatHadEachComeToAnotherRecord(Shop.Style style, @TempDir Path state) {
        try (TestApplication app = new TestApplication(TestBroker.bootstrapServers(), state)) {
            Shop shop = open(app, style, 3);
            KafkaGraphService old = app.start("a");
            List<ProducerRecord<byte[], byte[]>> waiting = new ArrayList<>();
            List<ProducerRecord<byte[], byte[]>> done = new ArrayList<>();
            List<ProducerRecord<byte[], byte[]>> records = shop.change(400);
            for (int i = 0; i < records.size(); i++) {
                for (ProducerRecord<byte[], byte[]> copy : routed(app, records.get(i))) {
                    (i < (copy.partition() + 1) * records.size() / 3 ? done : waiting).add(copy);
                }
            }
            app.write(done);
            app.settle();
            app.stop(old);
            app.write(waiting);

            app.graph.shards(2);
            app.migrate = true;
            app.start("a");
            assertEqualsTables(app, shop);
            send(app, shop.change(200));
            assertEqualsTables(app, shop);
        }
    }

    private static Shop open(TestApplication app, Shop.Style style, int shards) {
        Shop shop = new Shop(app.id + ".items", app.id + ".likes", style, 5);
        app.inputs = shop.inputs();
        app.graph.schema(Shop.SCHEMA).shards(shards);
        return shop;
    }

    private static int send(TestApplication app, List<ProducerRecord<byte[], byte[]>> records) {
        app.write(records);
        return records.size();
    }

    private static List<ProducerRecord<byte[], byte[]>> routed(
            TestApplication app, ProducerRecord<byte[], byte[]> sent) {
        Route route = new EventDecoder(app.inputs, null)
                .record(sent.topic(), sent.key(), sent.value(), new RecordHeaders())
                .route(true);
        RoutedEvent whole = RoutedEvent.newBuilder()
                .setId(route.id())
                .setKey(ByteBuffer.wrap(sent.key()))
                .setValue(sent.value() == null ? null : ByteBuffer.wrap(sent.value()))
                .setHeaders(List.of())
                .setTopic(sent.topic())
                .setPartition(0)
                .setOffset(0)
                .setTimestamp(1)
                .build();
        List<ProducerRecord<byte[], byte[]>> copies = new ArrayList<>();
        Routing.spread(
                whole,
                route,
                app.graph.build().shards(),
                (copy, shard) -> copies.add(new ProducerRecord<>(
                        app.topics(1).routed(),
                        shard,
                        KithTopology.shardKey(shard),
                        StoredFormat.ROUTED_EVENT.write(copy))));
        return copies;
    }

    private static void assertEqualsTables(TestApplication app, Shop shop) {
        app.settle();
        patiently().atMost(Duration.ofSeconds(20)).untilAsserted(() -> {
            Map<String, Profile> stored = new TreeMap<>();
            shop.ids()
                    .forEach(id -> stored.compute(
                            id,
                            (key, none) -> app.owner(
                                            Shard.owner(id, app.graph.build().shards()))
                                    .profile(id)));
            assertThat(stored).isEqualTo(shop.profiles());
        });
        assertThat(app.read(app.rejected)).isEmpty();
        assertThat(app.lists().lists().keySet()).isEqualTo(shop.profiles().keySet());
    }
}
