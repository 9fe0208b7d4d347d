package dev.kith.app.topology;

import dev.kith.app.store.Ledger;
import dev.kith.app.store.PublishedList;
import dev.kith.app.store.ShardStore;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.shard.Outcome.ListUpdate;
import dev.kith.formats.output.EdgeChange;
import dev.kith.formats.output.ListChange;
import dev.kith.formats.output.OutputEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Stores and publishes the lists that differ from what was last published for their nodes. */
final class ListPublisher {
    private final TopologySettings settings;
    private final StoredLists stored;
    private final Ledger ledger;
    private final Sinks sinks;

    ListPublisher(TopologySettings settings, ShardStore store, Ledger ledger, Sinks sinks) {
        this.settings = settings;
        this.stored = new StoredLists(store, settings.spareHeapBytes());
        this.ledger = ledger;
        this.sinks = sinks;
    }

    void publish(ListUpdate update) {
        String id = update.id();
        PublishedList published = stored.get(id);
        List<Neighbor> before = published == null ? List.of() : published.neighbors();
        List<Neighbor> after = update.neighbors();
        if (after == null) {
            if (published != null) {
                stored.remove(id);
                sinks.send(KithTopology.TO_LISTS, key(id), null);
                publishEdges(id, before, List.of(), false);
            }
            return;
        }
        // A migration may have changed the topics or the format, so it repeats the lists that stay the same.
        boolean current = published != null && published.revision() == settings.revision();
        if (current && before.equals(after)) {
            return;
        }
        long version = ledger.nextVersion();
        stored.put(new PublishedList(id, version, after, settings.revision()));
        ListChange change = ListChange.between(id, version, before, after);
        sinks.send(KithTopology.TO_LISTS, key(id), settings.encoder().list(change));
        publishEdges(id, before, after, !current);
    }

    private void publishEdges(String id, List<Neighbor> before, List<Neighbor> after, boolean repeatUnchanged) {
        if (settings.topics().output().edgesTopic() == null) {
            return;
        }
        OutputEncoder encoder = settings.encoder();
        for (EdgeChange edge : EdgeChange.between(id, before, after, repeatUnchanged)) {
            Double similarity = edge.similarity();
            sinks.send(
                    KithTopology.TO_EDGES,
                    encoder.edgeKey(id, edge.target()),
                    similarity == null ? null : encoder.edge(id, edge.target(), similarity));
        }
    }

    private static byte[] key(String id) {
        return id.getBytes(StandardCharsets.UTF_8);
    }
}
