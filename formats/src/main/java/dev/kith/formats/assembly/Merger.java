package dev.kith.formats.assembly;

import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.formats.events.Inputs;
import dev.kith.formats.events.Write;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Applies each input's part to a node, and takes it out again. It knows nothing of keys. */
final class Merger {
    private final Inputs inputs;
    private final NodeProfiles nodes;
    private final Provenance provenance;
    private final Set<String> collected;
    private final UnsentValues unsent;

    Merger(Inputs inputs, NodeProfiles nodes, Provenance provenance) {
        this.inputs = inputs;
        this.nodes = nodes;
        this.provenance = provenance;
        this.collected = inputs.collected();
        this.unsent = new UnsentValues(inputs, nodes);
    }

    /** Whether the input wrote the node itself, and not only collected items for it. */
    boolean holds(String input, String id) {
        return sources(id).holders().contains(source(input));
    }

    void put(String input, Write.Put put) {
        String id = put.id();
        boolean holds = put.items().isEmpty();
        boolean lost = holds && !put.unsent().needed().isEmpty() && !holds(input, id);
        Event event = unsent.kept(input, put);
        Sources stored = provenance.sources(id);
        if (holds && inputs.isFirst(input) && stored == null) {
            nodes.apply(event);
        } else {
            Sources before = stored != null ? stored : sources(id);
            Sources after = before.after(source(input), event, holds);
            nodes.apply(event);
            store(id, stored, after);
        }
        if (lost) {
            unsent.warnOfLoss(input, put);
        }
    }

    /** A delete in the first input deletes the node, and one in a later input clears what that input gave. */
    void dropNode(String input, String id) {
        if (inputs.isFirst(input)) {
            delete(id);
            return;
        }
        Sources before = provenance.sources(id);
        Profile profile = before == null ? null : nodes.profile(id);
        if (before != null && profile != null) {
            Sources after = before.without(input);
            if (change(Fields.clearing(id, before.givenBy(input)), profile, after)) {
                store(id, before, after);
            }
        }
    }

    /**
     * Gives items that the node has other weights, and removes others. It adds none. A set that loses its last item is
     * missing, as it was at first.
     */
    void amend(String id, Map<String, Event.Amend> changes) {
        Profile profile = nodes.profile(id);
        if (profile == null) {
            return;
        }
        Map<String, Event.Edit> edits = new HashMap<>();
        changes.forEach((name, change) -> {
            if (profile.values().get(name) instanceof ItemSet set) {
                ItemSet lacked = change.added().isEmpty()
                        ? ItemSet.EMPTY
                        : change.added().with(ItemSet.EMPTY, set);
                ItemSet reweighed = change.added().with(ItemSet.EMPTY, lacked);
                ItemSet left = set.with(reweighed, change.removed());
                if (left.isEmpty() || !left.equals(set)) {
                    edits.put(
                            name,
                            left.isEmpty() ? new Event.Assign(null) : new Event.Amend(reweighed, change.removed()));
                }
            }
        });
        if (!edits.isEmpty()) {
            change(new Event.Patch(id, edits, null, null), profile, sources(id));
        }
    }

    /** Applies a removal, or deletes the node if that would leave it no holder and no item. Returns whether it stays. */
    private boolean change(Event.Patch removal, Profile profile, Sources left) {
        boolean stays = !left.holders().isEmpty()
                || collected.stream()
                        .anyMatch(name -> !(removal.edits().get(name) instanceof Event.Assign)
                                && profile.values().get(name) instanceof ItemSet set
                                && set.size() > 0);
        if (stays) {
            nodes.apply(removal);
        } else {
            delete(removal.id());
        }
        return stays;
    }

    private void delete(String id) {
        nodes.apply(new Event.Delete(id));
        store(id, provenance.sources(id), Sources.FIRST_ALONE);
    }

    /** The commonest sources take no room. */
    private void store(String id, @Nullable Sources stored, Sources now) {
        if (!now.equals(Objects.requireNonNullElse(stored, Sources.FIRST_ALONE))) {
            provenance.putSources(id, now.equals(Sources.FIRST_ALONE) ? null : now);
        }
    }

    private Sources sources(String id) {
        Sources stored = provenance.sources(id);
        if (stored != null) {
            return stored;
        }
        return nodes.profile(id) == null ? Sources.NONE : Sources.FIRST_ALONE;
    }

    private String source(String input) {
        return inputs.isFirst(input) ? Sources.FIRST : input;
    }
}
