package dev.kith.formats.fields;

import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.JsonReader;
import dev.kith.formats.parse.NumberText;
import dev.kith.formats.parse.Selection;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads items with their weights: a map, a list of pairs, or a sparse vector, whose items are its indexes. */
final class WeightedItems {
    /** A map as Python, Java or Spark prints it, or pairs as Python does. Read as a list, it would be scraps. */
    private static final Pattern UNREAD_WEIGHT = Pattern.compile("^\\{[^,]*(:|=|->) ?-?\\d|^\\[\\(");

    private WeightedItems() {}

    /** A field without weights is read as any set is. */
    static ItemSet of(Datum field) {
        List<List<Datum>> entries = entriesOf(field);
        if (entries == null) {
            return Values.set(field);
        }
        ItemSet items =
                Values.itemSet(entries.stream().map(entry -> entry.get(0)).toList());
        float[] weights = new float[items.size()];
        BitSet given = new BitSet();
        for (List<Datum> entry : entries) {
            ItemSet item = Values.itemSet(entry.subList(0, 1));
            int index = item.strings().isEmpty()
                    ? items.indexOf(item.integers()[0])
                    : items.indexOf(item.strings().get(0));
            if (given.get(index)) {
                throw new InvalidEventException("the item " + entry.get(0).describe() + " has two weights");
            }
            given.set(index);
            weights[index] = (float) Values.nearest(entry.get(1));
        }
        return items.weighted(weights);
    }

    /** Whether the field maps items to numbers, and can mean nothing else. */
    static boolean isMap(Datum field) {
        if (field instanceof Datum.Items list) {
            return !list.items().isEmpty()
                    && list.items().stream()
                            .allMatch(entry -> entry instanceof Datum.Struct pair && pair.get("key") != null);
        }
        return Values.unwrapped(field) instanceof Datum.Struct map
                && map.fields().values().stream()
                        .allMatch(weight -> weight instanceof Datum.Whole || weight instanceof Datum.Real);
    }

    private static @Nullable List<List<Datum>> entriesOf(Datum field) {
        Datum value = field instanceof Datum.Text text ? parsed(text) : field;
        if (value instanceof Datum.Struct record) {
            if (ConnectTypes.isSparseVector(record)) {
                return ConnectTypes.sparseEntries(record);
            }
            return VectorRecords.isSpark(record) ? sparkEntries(record) : ConnectTypes.entries(record);
        }
        boolean pairs = value instanceof Datum.Items list
                && !list.items().isEmpty()
                && list.items().stream().allMatch(WeightedItems::isPair);
        return pairs ? ConnectTypes.entries(value) : null;
    }

    private static Datum parsed(Datum.Text text) {
        String trimmed = NumberText.trim(text.value());
        Datum value = trimmed.startsWith("[[")
                ? JsonReader.read(trimmed.getBytes(StandardCharsets.UTF_8), Selection.ALL)
                : Values.unwrapped(text);
        if (value instanceof Datum.Text && UNREAD_WEIGHT.matcher(trimmed).find()) {
            throw new InvalidEventException(
                    text.describe() + " seems to hold weights; write them as JSON, as in {\"a\": 3}");
        }
        return value;
    }

    private static boolean isPair(Datum entry) {
        return entry instanceof Datum.Struct
                || (entry instanceof Datum.Sequence pair && pair.items().size() == 2);
    }

    private static List<List<Datum>> sparkEntries(Datum.Struct record) {
        if (record.get("indices") instanceof Datum.Sequence indices
                && record.get("values") instanceof Datum.Sequence values
                && indices.items().size() == values.items().size()) {
            return IntStream.range(0, values.items().size())
                    .mapToObj(
                            i -> List.of(indices.items().get(i), values.items().get(i)))
                    .toList();
        }
        throw new InvalidEventException("a sparse vector needs one index for each of its values");
    }
}
