package dev.kith.formats.files;

import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.formats.parse.Wording;
import dev.kith.formats.rows.InvalidFileException;
import dev.kith.formats.rows.Rows;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Refuses a property that would be a set only because a word such as "unknown" comes before its numbers. */
final class FirstWords {
    private final Map<String, Tally> undecided = new HashMap<>();

    private static final class Tally {
        String word = "";
        String place = "";
        long words;
        long numbers;
    }

    FirstWords(ProfileSchema schema) {
        schema.properties().stream()
                .filter(property -> property.metric() == null)
                .forEach(property -> undecided.put(property.name(), new Tally()));
    }

    /** Refuses the row before it decides a metric, where the format has looked ahead. */
    static void check(Event event, ProfileSchema schema, Rows rows) {
        for (Property property : schema.properties()) {
            if (property.metric() == null
                    && event instanceof Event.Replace replace
                    && replace.profile().values().get(property.name()) instanceof ItemSet set
                    && set.size() == 1
                    && set.integers().length == 0
                    && rows.hasMostlyNumbers(property.name())) {
                throw new InvalidEventException(
                        refusal(property.name(), set.strings().get(0)));
            }
        }
    }

    private static String refusal(String property, String word) {
        return property + ": " + Wording.quote(word) + " is not a number, though most values after it are; correct it,"
                + " or name the metric in node-properties";
    }

    void note(Event event, Supplier<String> place) {
        if (!undecided.isEmpty() && event instanceof Event.Replace) {
            Lookalikes.forEachSet(event, (property, set) -> note(property, set, place));
        }
    }

    /** Refuses the file after its last row, where the format could not tell sooner. */
    void finish() {
        undecided.forEach((property, tally) -> {
            if (tally.numbers > tally.words) {
                throw new InvalidFileException(tally.place + ": " + refusal(property, tally.word), null);
            }
        });
    }

    private void note(String property, ItemSet set, Supplier<String> place) {
        Tally tally = undecided.get(property);
        if (tally == null || set.size() == 0) {
            return;
        }
        if (set.size() > 1 || (set.strings().isEmpty() && tally.words == 0)) {
            undecided.remove(property);
        } else if (set.strings().isEmpty()) {
            tally.numbers++;
        } else if (tally.words++ == 0) {
            tally.word = set.strings().get(0);
            tally.place = place.get();
        }
    }
}
