package dev.kith.app.cli;

import dev.kith.engine.estimate.Census;
import dev.kith.engine.kind.Value;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.formats.assembly.NodeProfiles;
import dev.kith.formats.events.Inputs;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Counts events in a census, which keeps no profiles. Removing a row needs to know which nodes exist and which items
 * they have collected, so this keeps those, if rows are collected or inputs are several.
 */
final class CountedNodes implements NodeProfiles {
    private final Census census;
    private final Set<String> collected;
    private final boolean keepsOutlines;
    private final Map<String, Profile> outlines = new HashMap<>();

    CountedNodes(Census census, Inputs inputs) {
        this.census = census;
        this.collected = inputs.collected();
        this.keepsOutlines = !collected.isEmpty() || inputs.names().size() > 1;
    }

    /** Without outlines, every node counts as one that exists. */
    @Override
    public @Nullable Profile profile(String id) {
        return keepsOutlines ? outlines.get(id) : Profile.EMPTY;
    }

    @Override
    public void apply(Event event) {
        if (!keepsOutlines) {
            census.add(event);
            return;
        }
        Profile after = event.applyTo(outlines.get(event.id()));
        census.add(event);
        outlines.compute(event.id(), (id, before) -> after == null ? null : outline(after));
    }

    private Profile outline(Profile profile) {
        Map<String, Value> sets = new HashMap<>(profile.values());
        sets.keySet().retainAll(collected);
        return sets.isEmpty() ? Profile.EMPTY : Profile.of(sets);
    }
}
