package dev.kith.app.topology;

import dev.kith.app.store.EncodedBatch;
import dev.kith.app.store.Ledger;
import dev.kith.engine.durable.Batch;
import dev.kith.engine.durable.PublishedList;
import dev.kith.engine.durable.Sink;
import dev.kith.engine.profile.Property;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.report.RecomputeStats;
import dev.kith.formats.output.EdgeChange;
import dev.kith.formats.output.ListChange;
import dev.kith.formats.output.OutputEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Forwards a shard's results to the topics, with the current time. */
record TopicSink(
        ProcessorContext<byte[], byte[]> context, TopologySettings settings, Ledger ledger, RunningShards running)
        implements Sink {
    private static final Logger LOG = LoggerFactory.getLogger(TopicSink.class);

    @Override
    public void send(int receiver, Batch batch) {
        for (EncodedBatch part : EncodedBatch.split(batch)) {
            forward(KithTopology.TO_EXCHANGE, KithTopology.shardKey(receiver), part.encoded());
            ledger.countSent(receiver);
        }
    }

    @Override
    public void publish(String id, @Nullable PublishedList before, @Nullable PublishedList after) {
        OutputEncoder encoder = settings.encoder();
        List<Neighbor> old = before == null ? List.of() : before.neighbors();
        List<Neighbor> neighbors = after == null ? List.of() : after.neighbors();
        forward(
                KithTopology.TO_LISTS,
                id.getBytes(StandardCharsets.UTF_8),
                after == null ? null : encoder.list(ListChange.between(id, after.version(), old, neighbors)));
        if (settings.topics().output().edgesTopic() != null) {
            boolean migrated = before != null && after != null && before.revision() != after.revision();
            for (EdgeChange edge : EdgeChange.between(id, old, neighbors, migrated)) {
                Double similarity = edge.similarity();
                forward(
                        KithTopology.TO_EDGES,
                        encoder.edgeKey(id, edge.target()),
                        similarity == null ? null : encoder.edge(id, edge.target(), similarity));
            }
        }
    }

    @Override
    public void applied(long timestamp) {
        running.reportApplied(timestamp);
    }

    @Override
    public void recomputed(RecomputeStats stats) {
        ledger.countRecompute(stats, context.currentSystemTimeMs());
    }

    @Override
    public void decided(Property property) {
        LOG.info(
                "Comparing {} by {}{}, as its first value suggests.",
                property.name(),
                property.metric(),
                property.dimensions() > 0 ? " in " + property.dimensions() + " dimensions" : "");
    }

    private void forward(String sink, byte[] key, byte @Nullable [] value) {
        context.forward(new Record<>(key, value, context.currentSystemTimeMs()), sink);
    }
}
