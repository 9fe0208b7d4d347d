package dev.kith.engine.profile;

import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.limits.Limits;
import dev.kith.engine.limits.Texts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A change to one node, whichever format it came in. */
public sealed interface Event {
    String id();

    /**
     * The node's profile after this event, where null is a node that does not exist.
     *
     * @throws InvalidEventException if the event does not fit the current profile
     */
    @Nullable
    Profile applyTo(@Nullable Profile current);

    /** Returns the id, if it is one that a node may have. */
    static String checkId(String id) {
        if (id.isEmpty()) {
            throw new InvalidEventException("the id is empty");
        }
        int bytes = Texts.bytes(id);
        if (bytes > Limits.ID_BYTES) {
            throw new InvalidEventException("an id has at most " + Limits.ID_BYTES + " bytes, not " + bytes);
        }
        if (Texts.isMalformed(id)) {
            throw new InvalidEventException("the id is not valid Unicode: it has half of a surrogate pair");
        }
        return id;
    }

    /** Replaces the whole profile. */
    record Replace(String id, Profile profile) implements Event {
        public Replace {
            checkId(id);
        }

        @Override
        public Profile applyTo(@Nullable Profile current) {
            return profile;
        }
    }

    /** Deletes the node. */
    record Delete(String id) implements Event {
        public Delete {
            checkId(id);
        }

        @Override
        public @Nullable Profile applyTo(@Nullable Profile current) {
            return null;
        }
    }

    /**
     * Changes part of a profile, and creates the node if it is missing.
     *
     * @param edits by property name
     * @param labels the new labels, or null to keep them
     * @param links the new links, or null to keep them
     * @param attributes the JSON text of those that change
     */
    record Patch(
            String id,
            Map<String, Edit> edits,
            @Nullable Set<String> labels,
            @Nullable Map<String, List<String>> links,
            Map<String, String> attributes)
            implements Event {
        /** The JSON text that clears an attribute. */
        public static final String CLEARED = "null";

        public Patch {
            checkId(id);
        }

        public Patch(
                String id,
                Map<String, Edit> edits,
                @Nullable Set<String> labels,
                @Nullable Map<String, List<String>> links) {
            this(id, edits, labels, links, Map.of());
        }

        @Override
        public Profile applyTo(@Nullable Profile current) {
            Profile before = current == null ? Profile.EMPTY : current;
            Map<String, Value> values = new HashMap<>(before.values());
            edits.forEach((name, edit) -> values.compute(name, edit::applyTo));
            return new Profile(
                    values,
                    labels == null ? before.labels() : labels,
                    links == null ? before.links() : links,
                    attributesAfter(before));
        }

        private Map<String, String> attributesAfter(Profile before) {
            if (attributes.isEmpty()) {
                return before.attributes();
            }
            Map<String, String> after = new HashMap<>(before.attributes());
            after.putAll(attributes);
            after.values().removeIf(CLEARED::equals);
            return after;
        }
    }

    /** What a patch does to one property. */
    sealed interface Edit {
        @Nullable
        Value applyTo(String property, @Nullable Value current);
    }

    /** Sets the property, or clears it with null. */
    record Assign(@Nullable Value value) implements Edit {
        @Override
        public @Nullable Value applyTo(String property, @Nullable Value current) {
            return value;
        }
    }

    /** Adds items to a set, then removes others. */
    record Amend(ItemSet added, ItemSet removed) implements Edit {
        @Override
        public Value applyTo(String property, @Nullable Value current) {
            if ((current == null ? ItemSet.EMPTY : current) instanceof ItemSet items) {
                return items.with(added, removed);
            }
            throw new InvalidEventException(property + " is not a set, so items cannot be added or removed");
        }
    }
}
