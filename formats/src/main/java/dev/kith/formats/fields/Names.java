package dev.kith.formats.fields;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.limits.Texts;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.ListText;
import dev.kith.formats.parse.NumberText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads ids, labels and links. They stay as written: 007 is not 7. */
public final class Names {
    private Names() {}

    public static String id(Datum field) {
        return Event.checkId(name(field, "an id"));
    }

    public static Set<String> labels(Datum field) {
        return Set.copyOf(
                items(listed(field)).stream().map(item -> name(item, "a label")).toList());
    }

    /** A list of ids, or a map from relationship type to such a list. */
    public static Map<String, List<String>> links(Datum field) {
        Datum links = listed(field);
        Map<String, Datum> byType = links instanceof Datum.Struct map ? map.fields() : Map.of(Profile.UNTYPED, links);
        Map<String, List<String>> result = new HashMap<>();
        byType.forEach((type, ids) -> {
            List<String> targets = items(listed(ids)).stream().map(Names::id).toList();
            if (!targets.isEmpty()) {
                result.put(wellFormed(type), targets);
            }
        });
        return result;
    }

    /** Returns the text, if it can be stored. */
    static String wellFormed(String text) {
        if (Texts.isMalformed(text)) {
            throw new InvalidEventException("a string is not valid Unicode: it has half of a surrogate pair");
        }
        return text;
    }

    private static Datum listed(Datum field) {
        if (Values.isMissing(field)) {
            return new Datum.Items(List.of());
        }
        return field instanceof Datum.Text text ? ListText.parseNames(NumberText.trim(text.value())) : field;
    }

    private static List<Datum> items(Datum field) {
        return field instanceof Datum.Sequence list ? list.items() : List.of(field);
    }

    private static String name(Datum field, String role) {
        Datum datum = ConnectTypes.unwrapDecimal(field);
        if (datum instanceof Datum.Text text) {
            return wellFormed(text.value());
        }
        if (datum instanceof Datum.Whole whole) {
            return Long.toString(whole.value());
        }
        if (datum instanceof Datum.Huge huge) {
            return huge.digits();
        }
        if (datum instanceof Datum.Real real && real.isWhole()) {
            return Long.toString((long) real.value());
        }
        throw new InvalidEventException(role + " is text or an integer, not " + datum.describe());
    }
}
