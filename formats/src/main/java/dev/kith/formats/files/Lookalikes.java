package dev.kith.formats.files;

import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.profile.Event;
import dev.kith.formats.parse.NumberText;
import dev.kith.formats.parse.Wording;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Notices ids and items that count as different, though whoever wrote the file may take them for the same. */
final class Lookalikes {
    private static final int MOST_ITEMS = 50_000;
    private static final int LONGEST_ITEM = 100;
    private static final Pattern FRACTION = Pattern.compile("-?\\d++\\.\\d++");

    private final Set<String> spellings = new HashSet<>();
    private final Map<String, Map<String, String>> byFolded = new HashMap<>();
    private final Map<String, List<String>> pairs = new TreeMap<>();
    private @Nullable String floatId;
    private boolean fractionalIds;

    void note(Event event) {
        String id = event.id();
        if (!fractionalIds && id.indexOf('.') > 0 && FRACTION.matcher(id).matches()) {
            fractionalIds = !id.matches(".*\\.0+");
            floatId = floatId == null ? id : floatId;
        }
        if (spellings.size() < MOST_ITEMS) {
            forEachSet(event, (property, set) -> set.strings().forEach(item -> note(property, item)));
        }
    }

    /** Visits each set that the event gives a property, or adds to one. */
    static void forEachSet(Event event, BiConsumer<String, ItemSet> visitor) {
        BiConsumer<String, @Nullable Value> ifSet = (property, value) -> {
            if (value instanceof ItemSet set) {
                visitor.accept(property, set);
            }
        };
        if (event instanceof Event.Replace replace) {
            replace.profile().values().forEach(ifSet);
        } else if (event instanceof Event.Patch patch) {
            patch.edits().forEach((property, edit) -> {
                if (edit instanceof Event.Assign assign) {
                    ifSet.accept(property, assign.value());
                } else if (edit instanceof Event.Amend amend) {
                    visitor.accept(property, amend.added());
                }
            });
        }
    }

    List<String> warnings(String file) {
        List<String> warnings = new ArrayList<>();
        if (floatId != null && !fractionalIds) {
            warnings.add("%s has ids that are written as floats; ids stay as written, so %s and %s are two nodes"
                    .formatted(
                            file,
                            Wording.shorten(floatId.substring(0, floatId.indexOf('.'))),
                            Wording.shorten(floatId)));
        }
        pairs.forEach((property, pair) ->
                warnings.add("In %s, %s has items such as %s and %s, which differ only in %s but count as two"
                        .formatted(
                                file,
                                property,
                                Wording.quote(pair.get(0)),
                                Wording.quote(pair.get(1)),
                                difference(pair.get(0), pair.get(1)))));
        return warnings;
    }

    private void note(String property, String item) {
        if (item.length() > LONGEST_ITEM
                || spellings.size() == MOST_ITEMS
                || pairs.containsKey(property)
                || !spellings.add(property + '\0' + item)) {
            return;
        }
        String folded = Normalizer.normalize(NumberText.trim(item), Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceFirst("\\.$", "");
        String other =
                byFolded.computeIfAbsent(property, name -> new HashMap<>()).putIfAbsent(folded, item);
        if (other != null) {
            pairs.put(property, List.of(other, item));
        }
    }

    private static String difference(String first, String second) {
        if (composed(first).equals(composed(second))) {
            return "Unicode composition";
        }
        String one = composed(NumberText.trim(first));
        String other = composed(NumberText.trim(second));
        if (one.equals(other)) {
            return "padding";
        }
        return one.equalsIgnoreCase(other) ? "case" : "width or a final period";
    }

    private static String composed(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }
}
