package dev.kith.engine.estimate;

import dev.kith.engine.kind.Kind;
import dev.kith.engine.kind.Sizer;
import dev.kith.engine.kind.Value;
import dev.kith.engine.limits.Texts;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.GraphSettings;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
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

    private final GraphSettings settings;
    private final Total idBytes = new Total();
    private final Total links = new Total();
    private final Total excludedBytes = new Total();
    private final Map<String, Sizer> sizers = new HashMap<>();

    /** By property: its components or items. */
    private final Map<String, Total> parts = new HashMap<>();

    private ProfileSchema schema;
    private long mostNodes;

    /** A count for each node, by the hash of its id, and the highest that their sum has been. */
    private static final class Total {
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

    /** Counts an event. Throws InvalidEventException, and counts nothing, if a member does not fit the schema. */
    public void add(Event event) {
        Profile alone = event.applyTo(null);
        long node = Texts.hash(event.id());
        if (alone == null || !isMember(event, node, alone.labels())) {
            idBytes.set(node, 0);
            replace(node, Profile.EMPTY);
            excludedBytes.set(
                    node, alone == null ? 0 : (int) alone.bytes() + event.id().length());
            return;
        }
        schema = schema.admit(alone);
        excludedBytes.set(node, 0);
        idBytes.set(node, Texts.bytes(event.id()));
        mostNodes = Math.max(mostNodes, nodeCount());
        if (event instanceof Event.Patch patch) {
            patch(node, patch);
        } else {
            replace(node, alone);
        }
    }

    /** The schema, with what the events so far have decided. */
    public ProfileSchema schema() {
        return schema;
    }

    /** The nodes that are in the graph now. */
    public long nodeCount() {
        return idBytes.counts.size();
    }

    /** What the graph has needed at its largest so far. */
    public Estimate estimate() {
        return Estimate.of(settings.toBuilder().schema(schema).build(), size());
    }

    GraphSize size() {
        Sizer.Size values = GraphSize.sizeOfValues(
                schema, mostNodes, this::sizerOf, (kind, property) -> partsOf(property.name()).peak);
        return new GraphSize(mostNodes, idBytes.peak, values, links.peak, excludedBytes.peak);
    }

    private boolean isMember(Event event, long node, Set<String> labels) {
        boolean keepsLabels = event instanceof Event.Patch patch && patch.labels() == null;
        return (keepsLabels && idBytes.counts.containsKey(node))
                || settings.filters().members().selects(event.id(), labels);
    }

    private void replace(long node, Profile profile) {
        for (Property property : schema.properties()) {
            assign(node, property.name(), profile.values().get(property.name()));
        }
        link(node, profile.links());
    }

    private void patch(long node, Event.Patch patch) {
        patch.edits().forEach((property, edit) -> {
            if (edit instanceof Event.Amend amend) {
                Total sizes = partsOf(property);
                int change = count(amend.added()) - amend.removed().size();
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
        partsOf(property).set(node, value == null ? 0 : count(value));
    }

    private void link(long node, Map<String, List<String>> targets) {
        int count = 0;
        for (List<String> ids : targets.values()) {
            count += ids.size();
        }
        links.set(node, count);
    }

    private int count(Value value) {
        return sizerOf(value.kind()).count(value);
    }

    private Sizer sizerOf(Kind kind) {
        return sizers.computeIfAbsent(kind.name(), name -> kind.sizers().get());
    }

    private Total partsOf(String property) {
        return parts.computeIfAbsent(property, name -> new Total());
    }
}
