package dev.kith.formats.events;

import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.formats.fields.Values;
import dev.kith.formats.parse.Datum;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The fields that a database may have left out of an update, because they are large and did not change.
 *
 * @param nulls those that are null, and may not mean it
 * @param needed those that are lost if the input has not given them to this node before
 */
public record Unsent(Set<String> nulls, Set<String> needed) {
    /** Stands for the labels among the names of fields. */
    public static final String LABELS = "_labels";

    /** Stands for the links among the names of fields. */
    public static final String LINKS = "_links";

    static final Unsent NONE = new Unsent(Set.of(), Set.of());

    static Unsent of(Change change, Row row, ProfileSchema schema) {
        if (change.origin() == Change.Origin.OTHER) {
            return NONE;
        }
        UnchangedNull meaning = row.settings().rules().unchangedNull();
        Datum.Struct before = change.before();
        Set<String> nulls = new TreeSet<>();
        Set<String> needed = new TreeSet<>();
        sources(row.settings(), schema, meaning).forEach((name, path) -> {
            if (row.isUnavailable(path)) {
                needed.add(name);
            } else if (row.fields().find(path) == Datum.Blank.NULL && mayBeUnchanged(change, path, meaning)) {
                nulls.add(name);
                if (before == null && change.origin() != Change.Origin.FLATTENED && isLarge(name, schema)) {
                    needed.add(name);
                }
            }
        });
        return new Unsent(nulls, needed);
    }

    private static boolean mayBeUnchanged(Change change, String path, UnchangedNull meaning) {
        Datum former = change.before() == null ? null : change.before().find(path);
        boolean cleared = former != null && former != Datum.Blank.NULL;
        return change.origin() != Change.Origin.INSERT
                && (meaning == UnchangedNull.KEEP || (meaning == UnchangedNull.AUTO && !cleared));
    }

    private static boolean isLarge(String name, ProfileSchema schema) {
        return schema.properties().stream()
                .anyMatch(property -> property.name().equals(name)
                        && property.metric() != null
                        && Values.isList(property.metric().kind()));
    }

    /** From the name of each field of the profile to its column. A combined vector's columns are small numbers. */
    private static Map<String, String> sources(EventSettings settings, ProfileSchema schema, UnchangedNull meaning) {
        Map<String, String> sources =
                new HashMap<>(Map.of(LABELS, settings.labelsField(), LINKS, settings.linksField()));
        settings.rules().attributes().forEach(name -> sources.put(name, name));
        for (Property property : schema.properties()) {
            String name = property.name();
            if (!settings.collect().containsKey(name)
                    && (meaning == UnchangedNull.KEEP || !settings.combine().containsKey(name))) {
                sources.put(name, settings.sourcesOf(name).get(0));
            }
        }
        return sources;
    }
}
