package dev.kith.app.service;

import dev.kith.app.service.GraphService.Hosts;
import dev.kith.app.service.GraphService.Role;
import dev.kith.app.store.ShardView;
import dev.kith.app.topology.RunningShards;
import dev.kith.app.topology.Topics;
import dev.kith.engine.durable.EngineWorker;
import dev.kith.engine.durable.ShardUnavailableException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.StreamsMetadata;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.state.HostInfo;
import org.apache.kafka.streams.state.QueryableStoreTypes;

/** Where the shards are, and the way to the stores and engines of those that are here. */
final class Placement {
    private final KafkaStreams streams;
    private final Topics topics;
    private final RunningShards local;
    private final HostInfo self;
    private final Standbys standbys = new Standbys();

    private Placement(KafkaStreams streams, Topics topics, RunningShards local, HostInfo self) {
        this.streams = streams;
        this.topics = topics;
        this.local = local;
        this.self = self;
    }

    /** Must be called before the client starts. */
    static Placement watch(KafkaStreams streams, Topics topics, RunningShards local, String advertised) {
        Placement placement = new Placement(streams, topics, local, HostInfo.buildFromEndpoint(advertised));
        streams.setStandbyUpdateListener(placement.standbys);
        local.onOpen(placement.standbys::forget);
        return placement;
    }

    Role role(int shard) {
        if (local.get(shard) != null) {
            return Role.ACTIVE;
        }
        if (standbys.isNear(shard)) {
            return Role.STANDBY;
        }
        return assigned().contains(shard) ? Role.ACTIVE : Role.NONE;
    }

    Hosts hosts(int shard) {
        TopicPartition partition = new TopicPartition(topics.routed(), shard);
        String active = null;
        List<String> copies = new ArrayList<>();
        for (StreamsMetadata instance : instances()) {
            if (instance.topicPartitions().contains(partition)) {
                active = Utils.formatAddress(instance.host(), instance.port());
            } else if (instance.standbyTopicPartitions().contains(partition)) {
                copies.add(Utils.formatAddress(instance.host(), instance.port()));
            }
        }
        return new Hosts(active, copies);
    }

    /** Whether every shard that this instance should run has its engine loaded. */
    boolean isLoaded() {
        Set<Integer> shards = assigned();
        shards.addAll(local.indexes());
        return shards.stream().map(local::get).allMatch(shard -> shard != null && shard.isLoaded());
    }

    /** The earliest time at which a shard that runs here last finished a recompute, or began without one. */
    OptionalLong leastRecomputedAt() {
        try {
            return local.indexes().stream()
                    .mapToLong(shard -> read(shard, ShardView::ledger).recomputedAt())
                    .filter(millis -> millis > 0)
                    .min();
        } catch (ShardUnavailableException moving) {
            return OptionalLong.empty();
        }
    }

    EngineWorker active(int shard) {
        EngineWorker active = local.get(shard);
        if (active == null) {
            throw unavailable(shard);
        }
        return active;
    }

    /** Reads committed data. A store that is being restored from far behind is not read: it would miss nodes. */
    <T> T read(int shard, Function<ShardView, T> reader) {
        if (local.get(shard) == null && !standbys.isNear(shard)) {
            throw unavailable(shard);
        }
        try {
            // Without stale stores, a rebalance would also stop queries of the shards that stay where they are.
            return reader.apply(new ShardView(streams.store(StoreQueryParameters.fromNameAndType(
                            topics.store(), QueryableStoreTypes.<Bytes, byte[]>keyValueStore())
                    .withPartition(shard)
                    .enableStaleStores())));
        } catch (InvalidStateStoreException e) {
            throw new ShardUnavailableException("Shard " + shard + " is moving between instances.", e);
        } catch (IllegalStateException e) {
            if (streams.state().isRunningOrRebalancing()) {
                throw e;
            }
            throw new ShardUnavailableException("This instance is stopping.", e);
        }
    }

    private ShardUnavailableException unavailable(int shard) {
        return new ShardUnavailableException(
                "Shard " + shard + (assigned().contains(shard) ? " is being restored." : " is not on this instance."));
    }

    private Set<Integer> assigned() {
        Set<Integer> shards = new HashSet<>();
        for (StreamsMetadata instance : instances()) {
            if (instance.hostInfo().equals(self)) {
                instance.topicPartitions().stream()
                        .filter(partition -> partition.topic().equals(topics.routed()))
                        .forEach(partition -> shards.add(partition.partition()));
            }
        }
        return shards;
    }

    private Collection<StreamsMetadata> instances() {
        try {
            return streams.metadataForAllStreamsClients();
        } catch (IllegalStateException | InvalidStateStoreException notRunning) {
            return List.of();
        }
    }
}
