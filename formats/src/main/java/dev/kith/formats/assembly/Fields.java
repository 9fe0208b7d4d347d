package dev.kith.formats.assembly;

import dev.kith.engine.kind.Value;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.formats.events.Unsent;
import dev.kith.formats.fields.Values;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** A profile's properties, attributes, labels and links, by name. One name may be a property and an attribute. */
final class Fields {
    private Fields() {}

    /** The fields that the event writes. */
    static Set<String> of(Event event) {
        Set<String> names = new HashSet<>();
        if (event instanceof Event.Patch patch) {
            names.addAll(patch.edits().keySet());
            names.addAll(patch.attributes().keySet());
            addLists(names, patch.labels() != null, patch.links() != null);
        } else if (event instanceof Event.Replace replace) {
            names.addAll(of(replace.profile()));
        }
        return names;
    }

    /** The fields that have a value. */
    static Set<String> of(Profile profile) {
        Set<String> names = new HashSet<>(profile.values().keySet());
        names.addAll(profile.attributes().keySet());
        addLists(names, !profile.labels().isEmpty(), !profile.links().isEmpty());
        return names;
    }

    /** Whether a field that has a value holds a vector or a list. */
    static boolean isList(Profile profile, String name) {
        Value value = profile.values().get(name);
        if (value != null) {
            return Values.isList(value.kind());
        }
        String attribute = profile.attributes().get(name);
        return attribute == null || attribute.startsWith("[");
    }

    static Event.Patch without(Event.Patch patch, Set<String> names) {
        Map<String, Event.Edit> edits = new HashMap<>(patch.edits());
        Map<String, String> attributes = new HashMap<>(patch.attributes());
        edits.keySet().removeAll(names);
        attributes.keySet().removeAll(names);
        return new Event.Patch(
                patch.id(),
                edits,
                names.contains(Unsent.LABELS) ? null : patch.labels(),
                names.contains(Unsent.LINKS) ? null : patch.links(),
                attributes);
    }

    static Event.Patch clearing(String id, Set<String> names) {
        Map<String, Event.Edit> edits = new HashMap<>();
        Map<String, String> attributes = new HashMap<>();
        for (String name : names) {
            edits.put(name, new Event.Assign(null));
            attributes.put(name, Event.Patch.CLEARED);
        }
        return new Event.Patch(
                id,
                edits,
                names.contains(Unsent.LABELS) ? Set.of() : null,
                names.contains(Unsent.LINKS) ? Map.of() : null,
                attributes);
    }

    private static void addLists(Set<String> names, boolean labels, boolean links) {
        if (labels) {
            names.add(Unsent.LABELS);
        }
        if (links) {
            names.add(Unsent.LINKS);
        }
    }
}
