package dev.kith.formats.events;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The fields from which {@code collect} takes a row's item, and its weight if it has one. */
record Collected(String item, @Nullable String weight) {
    /** Reads {@code item} or {@code item:weight}. A field that exists keeps a colon in its name, as {@code dc:creator} does. */
    static Collected of(String spelled, Predicate<String> exists) {
        int colon = spelled.lastIndexOf(':');
        return colon <= 0 || colon == spelled.length() - 1 || exists.test(spelled)
                ? new Collected(spelled, null)
                : new Collected(spelled.substring(0, colon), spelled.substring(colon + 1));
    }

    List<String> fields() {
        return weight == null ? List.of(item) : List.of(item, weight);
    }
}
