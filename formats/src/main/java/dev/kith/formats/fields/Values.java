package dev.kith.formats.fields;

import dev.kith.engine.kind.Kind;
import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.place.Place;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.kind.text.Text;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.profile.Property;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.ListText;
import dev.kith.formats.parse.NumberText;
import dev.kith.formats.parse.RecordText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a field into the value that a property needs, and refuses whatever would lose information. */
public final class Values {
    private static final Set<String> MISSING = Set.of("", "NA", "N/A", "n/a", "#N/A", "<NA>", "null", "NULL", "\\N");

    /** These could be tags, so they stand for a missing value only where a number belongs. */
    private static final Set<String> MISSING_NUMBER = Set.of("None", "none", "na", "-");

    /** What pandas leaves where a row has no list. Where a number belongs, it more often means a failed computation. */
    private static final Set<String> MISSING_SET = Set.of("nan", "NaN");

    private static final Set<String> UNDECIDED_GAP = Set.of("nan");

    private Values() {}

    /** The property's value, or null if it is missing. */
    public static @Nullable Value of(Datum field, Property property) {
        if (isText(property)) {
            return Words.of(field);
        }
        if (isMissing(field)) {
            return null;
        }
        Metric metric = property.metric();
        if (metric == null
                && (isMissingNumber(field) || (property.dimensions() == 0 && isOneOf(field, UNDECIDED_GAP)))) {
            return null;
        }
        Kind kind = metric != null
                ? metric.kind()
                : property.dimensions() > 0 ? FloatVector.KIND : FirstValue.kindOf(field);
        if (kind.equals(Scalar.KIND)) {
            return scalar(field);
        }
        if (kind.equals(Place.KIND)) {
            return Places.of(field);
        }
        if (kind.equals(ItemSet.KIND)) {
            return set(field, property);
        }

        if (kind.equals(FloatVector.KIND)) {
            return vector(field);
        }
        throw new IllegalStateException("no field is read as a " + kind.name());
    }

    public static boolean isText(Property property) {
        Metric metric = property.metric();
        return metric != null && metric.kind().equals(Text.KIND);
    }

    /** Whether values of the kind are lists to a database, which may send null for a large one that did not change. */
    public static boolean isList(Kind kind) {
        return kind.equals(ItemSet.KIND) || kind.equals(FloatVector.KIND);
    }

    public static boolean isMissing(Datum field) {
        return field instanceof Datum.Blank || isOneOf(field, MISSING);
    }

    public static boolean isMissingNumber(Datum field) {
        return isMissing(field) || isOneOf(field, MISSING_NUMBER);
    }

    private static boolean isMissingSet(Datum field) {
        return isMissing(field)
                || isOneOf(field, MISSING_SET)
                || (field instanceof Datum.Real real && Double.isNaN(real.value()));
    }

    private static boolean isOneOf(Datum field, Set<String> words) {
        return field instanceof Datum.Text text && words.contains(NumberText.trim(text.value()));
    }

    /** A list without the lists around it, as a batch of one has them; the record that text spells; else the field. */
    static Datum unwrapped(Datum field) {
        if (field instanceof Datum.Items list
                && list.items().size() == 1
                && list.items().get(0) instanceof Datum.Sequence inner) {
            return unwrapped(inner);
        }
        Datum record = field instanceof Datum.Text text ? RecordText.parse(NumberText.trim(text.value())) : null;
        return record == null ? field : record;
    }

    private static @Nullable Scalar scalar(Datum field) {
        if (isMissingNumber(field)) {
            return null;
        }
        Datum number = number(field);
        if (number instanceof Datum.Huge) {
            throw new InvalidEventException(number.describe() + " does not fit a 64-bit integer");
        }
        return number instanceof Datum.Whole whole ? Scalar.of(whole.value()) : Scalar.of(nearest(number));
    }

    private static @Nullable FloatVector vector(Datum field) {
        if (isMissingNumber(field)) {
            return null;
        }
        Datum.Sequence list = components(unwrapped(ConnectTypes.unwrapVectorText(field)));
        float[] components = new float[list.items().size()];
        if (list instanceof Datum.Numbers numbers) {
            double[] values = numbers.values();
            for (int i = 0; i < components.length; i++) {
                components[i] = (float) values[i];
            }
        } else {
            for (int i = 0; i < components.length; i++) {
                components[i] = (float) nearest(list.items().get(i));
            }
        }
        return components.length == 0 ? null : FloatVector.of(components);
    }

    private static Datum.Sequence components(Datum field) {
        if (field instanceof Datum.Sequence list) {
            return list;
        }
        if (field instanceof Datum.Struct record && VectorRecords.isVector(record)) {
            return VectorRecords.components(record);
        }
        PackedVector packed = PackedVector.in(field);
        if (packed != null) {
            return packed.numbers(field);
        }
        if (field instanceof Datum.Text text) {
            String trimmed = NumberText.trim(text.value());
            Datum.Sequence list = ListText.parse(trimmed, text.mark());
            if (list.items().size() > 1 || ListText.isBracketed(trimmed)) {
                return list;
            }
        }
        throw new InvalidEventException(field.describe() + " is not a list of numbers");
    }

    /** The double nearest to a field that must be a number. */
    public static double nearest(Datum field) {
        Datum number = number(field);
        if (number instanceof Datum.Whole whole) {
            return (double) whole.value();
        }
        return number instanceof Datum.Huge huge ? Double.parseDouble(huge.digits()) : ((Datum.Real) number).value();
    }

    private static Datum number(Datum field) {
        Datum number = field instanceof Datum.Text text
                ? NumberText.parse(NumberText.trim(text.value()), text.mark())
                : ConnectTypes.unwrapDecimal(field);
        if (number instanceof Datum.Whole || number instanceof Datum.Real || number instanceof Datum.Huge) {
            return number;
        }
        throw new InvalidEventException(field.describe() + " is not a number");
    }

    /** The field's items, with their weights if the property's metric weighs them. */
    public static ItemSet set(Datum field, Property property) {
        if (SetMetric.weighsItems(property.metric())) {
            return WeightedItems.of(field);
        }
        return WeightedItems.isMap(field) ? WeightedItems.of(field).weighted(new float[0]) : set(field);
    }

    /** The items, each with the weight that the field gives. */
    public static ItemSet weighted(ItemSet items, Datum field) {
        if (isMissingNumber(field)) {
            throw new InvalidEventException("the weight is missing; to leave such rows out, ask for it in where");
        }
        float[] weights = new float[items.size()];
        Arrays.fill(weights, (float) nearest(ConnectTypes.number(field)));
        return items.weighted(weights);
    }

    /** The items of a list, of text that spells one, or a single item. */
    public static ItemSet set(Datum field) {
        if (isMissingSet(field)) {
            return ItemSet.EMPTY;
        }
        Datum value = unwrapped(field);
        if (value instanceof Datum.Text text) {
            PackedVector packed = PackedVector.in(text);
            if (packed != null && packed.isLong() && packed.isEvident()) {
                throw new InvalidEventException(
                        text.describe() + " is a vector in Base64, and needs a metric such as COSINE");
            }
            List<Datum> items =
                    ListText.parse(NumberText.trim(text.value()), text.mark()).items();
            return itemSet(items.stream()
                    .filter(item ->
                            !(item instanceof Datum.Text word && word.value().isEmpty()))
                    .toList());
        }
        return itemSet(value instanceof Datum.Sequence list ? list.items() : List.of(value));
    }

    /** What {@code collect} adds: text is one item here, whatever commas it holds. */
    public static ItemSet collected(Datum field) {
        if (field instanceof Datum.Text text && !isMissingSet(text)) {
            String trimmed = NumberText.trim(text.value());
            Datum number = NumberText.parseUnlessCode(trimmed, text.mark());
            boolean integer = number instanceof Datum.Whole || (number instanceof Datum.Real real && real.isWhole());
            return itemSet(List.of(number != null && integer ? number : new Datum.Text(trimmed)));
        }
        return set(field);
    }

    static ItemSet itemSet(List<Datum> items) {
        long[] integers = new long[items.size()];
        int count = 0;
        List<String> strings = new ArrayList<>();
        for (Datum item : items) {
            if (item instanceof Datum.Text text) {
                strings.add(Names.wellFormed(text.value()));
            } else if (ConnectTypes.unwrapDecimal(item) instanceof Datum.Whole whole) {
                integers[count++] = whole.value();
            } else if (item instanceof Datum.Real real && real.isWhole()) {
                integers[count++] = (long) real.value();
            } else {
                String hint = item instanceof Datum.Real ? "; a vector needs a metric such as COSINE" : "";
                throw new InvalidEventException(
                        "a set holds 64-bit integers and strings, not " + item.describe() + hint);
            }
        }
        return ItemSet.of(Arrays.copyOf(integers, count), strings);
    }
}
