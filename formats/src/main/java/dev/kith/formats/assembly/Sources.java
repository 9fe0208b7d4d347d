package dev.kith.formats.assembly;

import dev.kith.engine.profile.Event;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Which inputs a node has its profile from.
 *
 * @param holders the inputs that wrote the node itself, as a collected row does not
 * @param givers for each field that the first input did not give, the input that did
 */
public record Sources(Set<String> holders, Map<String, String> givers) {
    /** Stands for the first input, whatever its name. */
    static final String FIRST = "";

    static final Sources NONE = new Sources(Set.of(), Map.of());
    static final Sources FIRST_ALONE = new Sources(Set.of(FIRST), Map.of());

    public Sources {
        holders = Set.copyOf(holders);
        givers = Map.copyOf(givers);
    }

    /** After the input's event, which is a collected row unless it {@code holds} the node. */
    Sources after(String input, Event event, boolean holds) {
        Set<String> holding = new HashSet<>(holders);
        if (holds) {
            holding.add(input);
        }
        Map<String, String> giving = new HashMap<>(event instanceof Event.Replace ? Map.of() : givers);
        Fields.of(event).forEach(field -> giving.compute(field, (name, giver) -> input.equals(FIRST) ? null : input));
        return new Sources(holding, giving);
    }

    Set<String> givenBy(String input) {
        Set<String> fields = new HashSet<>(givers.keySet());
        fields.removeIf(field -> !input.equals(givers.get(field)));
        return fields;
    }

    Sources without(String input) {
        Set<String> holding = new HashSet<>(holders);
        holding.remove(input);
        Map<String, String> giving = new HashMap<>(givers);
        giving.values().removeIf(input::equals);
        return new Sources(holding, giving);
    }
}
