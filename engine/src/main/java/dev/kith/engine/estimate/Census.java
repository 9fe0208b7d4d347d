package dev.kith.engine.estimate;

import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.ItemSet;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Texts;
import dev.kith.engine.profile.Value;
import dev.kith.engine.settings.GraphSettings;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Measures a stream of events without keeping its profiles, in a few dozen bytes a node. As it does not know which
 * items a set holds, an item that a patch adds again counts again.
 */
public final class Census {
    /** Different items are counted among one in this many, chosen by hash. */
    private static final int ITEM_SAMPLING = 32;

    private final GraphSettings settings;
    private final LongOpenHashSet nodes = new LongOpenHashSet();
    private final LongOpenHashSet sampledItems = new LongOpenHashSet();
    private final Map<String, Tally> setSizes = new HashMap<>();
    private final Tally links = new Tally();
    private ProfileSchema schema;
    private long idBytes;
    private long itemsSeen;
    private long textBytesSeen;
    private long mostNodes;
    private long mostIdBytes;

    /** A count per node, and the highest that their sum has been. */
    private static final class Tally {
        private final Long2IntOpenHashMap counts = new Long2IntOpenHashMap();
        private long sum;
        private long peak;

        void set(long node, int count) {
            sum += count - (count == 0 ? counts.remove(node) : counts.put(node, count));
            peak = Math.max(peak, sum);
        }
    }

    public Census(GraphSettings settings) {
        this.settings = settings;
        schema = settings.schema();
    }

    /** Counts an event. Throws InvalidEventException, and counts nothing, if it does not fit the schema. */
    public void add(Event event) {
        Profile alone = event.applyTo(null);
        long node = Texts.hash(event.id());
        if (alone == null || !isMember(event, node, alone.labels())) {
            remove(node, event.id());
            return;
        }
        schema = schema.admit(alone);
        if (nodes.add(node)) {
            idBytes += Texts.bytes(event.id());
            mostNodes = Math.max(mostNodes, nodes.size());
            mostIdBytes = Math.max(mostIdBytes, idBytes);
        }
        if (event instanceof Event.Patch patch) {
            patch(node, patch);
        } else {
            schema.properties()
                    .forEach(property ->
                            assign(node, property.name(), alone.values().get(property.name())));
            link(node, alone.links());
        }
    }

    /** The schema, with what the events so far have decided. */
    public ProfileSchema schema() {
        return schema;
    }

    /** What the graph has needed at its largest so far. */
    public Estimate estimate() {
        return Estimate.of(settings.toBuilder().schema(schema).build(), workload());
    }

    Workload workload() {
        long items = setSizes.values().stream().mapToLong(sizes -> sizes.peak).sum();
        long distinct = Math.min(items, (long) sampledItems.size() * ITEM_SAMPLING);
        long textBytes = Math.round((double) textBytesSeen * items / Math.max(1, itemsSeen));
        return new Workload(mostNodes, mostIdBytes, items, distinct, textBytes, links.peak);
    }

    private boolean isMember(Event event, long node, Set<String> labels) {
        boolean keepsLabels = event instanceof Event.Patch patch && patch.labels() == null;
        return (keepsLabels && nodes.contains(node))
                || settings.filters().members().selects(event.id(), labels);
    }

    private void remove(long node, String id) {
        if (nodes.remove(node)) {
            idBytes -= Texts.bytes(id);
            setSizes.values().forEach(sizes -> sizes.set(node, 0));
            links.set(node, 0);
        }
    }

    private void patch(long node, Event.Patch patch) {
        patch.edits().forEach((property, edit) -> {
            if (edit instanceof Event.Amend amend) {
                Tally sizes = sizesOf(property);
                int change = see(amend.added()) - amend.removed().size();
                sizes.set(node, Math.max(0, sizes.counts.get(node) + change));
            } else {
                assign(node, property, edit.applyTo(property, null));
            }
        });
        Map<String, List<String>> newLinks = patch.links();
        if (newLinks != null) {
            link(node, newLinks);
        }
    }

    private void assign(long node, String property, @Nullable Value value) {
        sizesOf(property).set(node, value instanceof ItemSet items ? see(items) : 0);
    }

    private void link(long node, Map<String, List<String>> targets) {
        int count = 0;
        for (List<String> ids : targets.values()) {
            count += ids.size();
        }
        links.set(node, count);
    }

    private Tally sizesOf(String property) {
        return setSizes.computeIfAbsent(property, name -> new Tally());
    }

    /** Samples the items, and returns their number. */
    private int see(ItemSet items) {
        for (long key : items.keys()) {
            if (HashCommon.murmurHash3(key) % ITEM_SAMPLING == 0) {
                sampledItems.add(key);
            }
        }
        for (String text : items.strings()) {
            textBytesSeen += text.length();
        }
        itemsSeen += items.size();
        return items.size();
    }
}
