package dev.kith.formats.events;

import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.profile.Event;
import java.util.HashMap;
import java.util.Map;

/** What a record asks for, as far as the record alone tells. */
public sealed interface Write {
    String id();

    /** The collected items that the row shows, by property; empty if it is no collected row. */
    Map<String, ItemSet> items();

    /** The event that this is where nothing is known of other records and inputs. */
    Event alone();

    /**
     * Creates or changes a node.
     *
     * @param formerItems those that a database row gave before this update, and gives no more
     */
    record Put(Event event, Map<String, ItemSet> items, Map<String, ItemSet> formerItems, Unsent unsent)
            implements Write {
        @Override
        public String id() {
            return event.id();
        }

        @Override
        public Event alone() {
            if (formerItems.isEmpty() || !(event instanceof Event.Patch patch)) {
                return event;
            }
            Map<String, Event.Edit> edits = new HashMap<>(patch.edits());
            formerItems.forEach((name, former) ->
                    edits.put(name, new Event.Amend(items.getOrDefault(name, ItemSet.EMPTY), former)));
            return new Event.Patch(id(), edits, patch.labels(), patch.links(), patch.attributes());
        }
    }

    /** Removes all that the input gave a node. */
    record DropNode(String id, Map<String, ItemSet> items) implements Write {
        @Override
        public Event alone() {
            return new Event.Delete(id);
        }
    }

    /** Removes a collected row's items. */
    record DropItems(String id, Map<String, ItemSet> items) implements Write {
        @Override
        public Event alone() {
            Map<String, Event.Edit> edits = new HashMap<>();
            items.forEach((name, gone) -> edits.put(name, new Event.Amend(ItemSet.EMPTY, gone)));
            return new Event.Patch(id, edits, null, null);
        }
    }

    /** Removes a collected row that does not show its item. Unless its key is known, that is refused. */
    record DropHidden(String id, String refusal) implements Write {
        @Override
        public Map<String, ItemSet> items() {
            return Map.of();
        }

        @Override
        public Event alone() {
            throw new InvalidEventException(refusal);
        }
    }
}
