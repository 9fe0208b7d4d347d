package dev.kith.formats.files;

import dev.kith.engine.kind.Value;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.settings.Filters;
import dev.kith.formats.events.Write;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.rows.Rows;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Watches the rows of all the files of one run for what is allowed, but is usually a mistake. */
public final class Remarks {
    private static final Logger LOG = LoggerFactory.getLogger(Remarks.class);

    private final List<String> files = new ArrayList<>();
    private final Lookalikes lookalikes = new Lookalikes();
    private final UnseenProperties unseen;
    private final UnseenFilters unmatched;
    private final FirstWords firstWords;
    private final boolean guessesMetrics;

    public Remarks(ProfileSchema schema, Filters filters) {
        unseen = new UnseenProperties(schema);
        unmatched = new UnseenFilters(filters);
        firstWords = new FirstWords(schema);
        guessesMetrics = schema.properties().stream().anyMatch(property -> property.metric() == null);
    }

    /** Logs the warnings, after the last file. Throws InvalidFileException if a metric was guessed wrongly. */
    public void finish() {
        String names = String.join(" or ", files);
        firstWords.finish();
        lookalikes.warnings(names).forEach(LOG::warn);
        unseen.warnings(names).forEach(LOG::warn);
        unmatched.warnings(names).forEach(LOG::warn);
    }

    void begin(String file) {
        files.add(file);
    }

    /** Before the row is applied. */
    void check(Write write, ProfileSchema schema, Rows rows) {
        if (guessesMetrics && write instanceof Write.Put put) {
            FirstWords.check(assigned(put), schema, rows);
        }
    }

    void note(Write write, Datum row, Supplier<String> place) {
        if (write instanceof Write.Put put) {
            lookalikes.note(put.event());
            unseen.note(put.event(), row);
            unmatched.note(put.event());
            if (guessesMetrics) {
                firstWords.note(assigned(put), place);
            }
        }
    }

    /** The values that a row gives whole, also where it merges them into its node. */
    private static Event assigned(Write.Put put) {
        if (!(put.event() instanceof Event.Patch patch)) {
            return put.event();
        }
        Map<String, Value> values = new HashMap<>();
        patch.edits().forEach((name, edit) -> {
            if (edit instanceof Event.Assign assign) {
                values.compute(name, assign::applyTo);
            }
        });
        return new Event.Replace(put.id(), Profile.of(values));
    }
}
