package dev.kith.app.metrics;

import dev.kith.app.service.GraphService;
import dev.kith.app.topology.ShardStatus;
import dev.kith.engine.durable.ShardUnavailableException;
import dev.kith.engine.report.DiskStats;
import dev.kith.engine.report.GraphStats;
import dev.kith.engine.report.RecomputeStats;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.List;

/** The meters of the shards that run here. They leave with their shard, so that a sum over instances is right. */
final class ShardMeters {
    private final GraphService service;
    private final MeterRegistry registry;
    private final List<Meter> meters = new ArrayList<>();

    ShardMeters(GraphService service, MeterRegistry registry) {
        this.service = service;
        this.registry = registry;
    }

    /** Replaces the meters with ones that hold the shards' present figures. */
    void refresh() {
        meters.forEach(registry::remove);
        meters.clear();
        for (int shard = 0; shard < service.graph().shards(); shard++) {
            try {
                if (service.role(shard) == GraphService.Role.ACTIVE) {
                    register(service.status(shard));
                }
            } catch (ShardUnavailableException loading) {
                // A shard that is loading has no figures yet; kith_ready tells of it.
            }
        }
    }

    private void register(ShardStatus status) {
        Labeled shard = new Labeled(Integer.toString(status.shard()));
        GraphStats graph = status.graph();
        shard.gauge("nodes", "Nodes in the graph", graph.nodeCount());
        shard.gauge("similarity.pairs", "Entries in all lists", graph.similarityPairs());
        shard.gauge("pending", "Changes and searches that do not show in the lists yet", graph.pending());
        shard.gauge("search.effort", "Candidates that a search takes from each index", graph.effort());
        Double recall = graph.estimatedRecall();
        if (recall != null) {
            shard.gauge("estimated.recall", "Recall of an audited sample, against brute force", recall);
        }
        Double age = status.estimateAgeSeconds();
        if (age != null) {
            shard.gauge("estimated.recall.age.seconds", "The time since that sample was audited", age);
        }
        shard.counter("events.processed", "Events that were accepted", status.eventsProcessed());
        shard.counter("events.rejected", "Events that went to the rejected topic", status.eventsRejected());
        shard.counter("lists.published", "Records written to the output topic", status.listsPublished());
        shard.counter("pairs.scored", "Pairs of profiles that were scored", graph.pairsScored());
        shard.counter("shard.messages", "Messages sent to other shards", graph.messagesSent());

        shard.gauge("recompute.running", "1 while a full recompute runs", status.recomputing() ? 1 : 0);
        shard.counter("recomputes.completed", "Full recomputes that have finished", status.recomputesCompleted());
        RecomputeStats last = status.lastRecompute();
        if (last != null) {
            long millis = last.preProcessingMillis() + last.computeMillis() + last.postProcessingMillis();
            shard.gauge("recompute.last.seconds", "The time that the last full recompute took", millis / 1000.0);
        }

        DiskStats disk = graph.disk();
        shard.gauge("disk.partitions", "Partitions of profiles on disk", disk.partitions());
        shard.counter("disk.loads", "Partitions loaded into memory", disk.loads());
        shard.counter("disk.unloads", "Partitions dropped from memory", disk.unloads());
        shard.counter("disk.read.bytes", "Bytes of profiles read from disk", disk.bytesRead());
    }

    /** Registers figures under one shard's label. */
    private final class Labeled {
        private final String shard;

        Labeled(String shard) {
            this.shard = shard;
        }

        void gauge(String name, String description, Number value) {
            meters.add(Gauge.builder("kith." + name, () -> value)
                    .description(description)
                    .tag("shard", shard)
                    .register(registry));
        }

        void counter(String name, String description, long value) {
            // Micrometer holds the observed object weakly, so it is given one that outlives the meter.
            meters.add(FunctionCounter.builder("kith." + name, meters, unused -> (double) value)
                    .description(description)
                    .tag("shard", shard)
                    .register(registry));
        }
    }
}
