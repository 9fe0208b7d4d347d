package dev.kith.formats.files;

import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.Wording;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Notices a property that no row of a file has a value for. That is allowed, but it is usually a misspelling. */
final class UnseenProperties {
    private static final int MOST_FIELDS = 1000;

    private final Set<String> unseen = new LinkedHashSet<>();
    private final Set<String> fields = new LinkedHashSet<>();

    UnseenProperties(ProfileSchema schema) {
        schema.properties().forEach(property -> unseen.add(property.name()));
    }

    void note(Event event, Datum row) {
        if (unseen.isEmpty() || event instanceof Event.Delete) {
            return;
        }
        if (event instanceof Event.Replace replace) {
            unseen.removeAll(replace.profile().values().keySet());
        } else if (event instanceof Event.Patch patch) {
            unseen.removeAll(patch.edits().keySet());
        }
        if (row instanceof Datum.Struct struct && fields.size() < MOST_FIELDS) {
            fields.addAll(struct.fields().keySet());
        }
    }

    List<String> warnings(String file) {
        return unseen.isEmpty() || fields.isEmpty()
                ? List.of()
                : List.of("No row of %s has a value for %s; its fields are: %s"
                        .formatted(file, Wording.list(unseen), Wording.list(fields)));
    }
}
