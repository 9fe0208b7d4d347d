package dev.kith.engine.profile;

import dev.kith.engine.kind.Value;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.limits.Limits;
import dev.kith.engine.limits.Texts;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * All that Kith knows of one node.
 *
 * @param values by property name; a missing property has no entry
 * @param links the ids that this node links to, by relationship type; {@link #UNTYPED} holds a plain list
 * @param attributes the JSON text of each field that is stored, but not compared
 */
public record Profile(
        Map<String, Value> values,
        Set<String> labels,
        Map<String, List<String>> links,
        Map<String, String> attributes) {
    public static final String UNTYPED = "";
    public static final Profile EMPTY = of(Map.of());

    public Profile {
        values = Map.copyOf(values);
        labels = Set.copyOf(labels);
        links = Map.copyOf(links);
        attributes = Map.copyOf(attributes);
    }

    public Profile(Map<String, Value> values, Set<String> labels, Map<String, List<String>> links) {
        this(values, labels, links, Map.of());
    }

    public static Profile of(Map<String, Value> values) {
        return new Profile(values, Set.of(), Map.of());
    }

    /** All that decides the node's place in the graph. */
    public Profile withoutAttributes() {
        return attributes.isEmpty() ? this : new Profile(values, labels, links);
    }

    /** About the size of this profile when stored; {@link Limits#PROFILE_BYTES} bounds it. */
    public long bytes() {
        long bytes = labels.isEmpty() ? 0 : Texts.storedBytes(labels);
        for (Value value : values.values()) {
            bytes += value.bytes();
        }
        if (!links.isEmpty()) {
            bytes += Texts.storedBytes(links.keySet());
            for (List<String> ids : links.values()) {
                bytes += Texts.storedBytes(ids) + 4;
            }
        }
        if (!attributes.isEmpty()) {
            bytes += (long) Texts.storedBytes(attributes.keySet()) + Texts.storedBytes(attributes.values());
        }
        return bytes;
    }

    /** Throws InvalidEventException if this profile is too large to store. */
    public void checkSize() {
        long bytes = bytes();
        if (bytes > Limits.PROFILE_BYTES) {
            throw new InvalidEventException("a profile has at most " + Limits.PROFILE_BYTES + " bytes, not " + bytes);
        }
    }
}
