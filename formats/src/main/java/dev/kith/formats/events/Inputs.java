package dev.kith.formats.events;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The topics or files that make up the profiles.
 *
 * @param names in the order given; a delete in the first deletes the node
 * @param common for every input that has no settings of its own
 */
public record Inputs(List<String> names, EventSettings common, Map<String, EventSettings> own) {
    public static Inputs of(String name, EventSettings settings) {
        return new Inputs(List.of(name), settings, Map.of());
    }

    public EventSettings settingsOf(String name) {
        return own.getOrDefault(name, common);
    }

    /** An input that a migration has replaced, and whose records are still under way, counts as the first. */
    public boolean isFirst(String name) {
        return names.indexOf(name) <= 0;
    }

    /** The properties that any input collects. */
    public Set<String> collected() {
        return names.stream()
                .flatMap(name -> settingsOf(name).collect().keySet().stream())
                .collect(Collectors.toSet());
    }
}
