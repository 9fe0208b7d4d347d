package dev.kith.formats.fields;

import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.limits.Limits;
import dev.kith.engine.profile.Property;
import dev.kith.formats.parse.AvroReader;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.NumberText;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The forms in which Kafka Connect and Debezium write a column. */
public final class ConnectTypes {
    private static final String UNAVAILABLE = "__debezium_unavailable_value";
    private static final double[] UNAVAILABLE_NUMBERS =
            UNAVAILABLE.chars().asDoubleStream().toArray();
    private static final Set<String> UNAVAILABLE_TEXTS = Set.of(
            UNAVAILABLE,
            Base64.getEncoder().encodeToString(UNAVAILABLE.getBytes(StandardCharsets.US_ASCII)),
            UUID.nameUUIDFromBytes(UNAVAILABLE.getBytes(StandardCharsets.US_ASCII))
                    .toString());
    private static final Datum DECIMAL = new Datum.Text("org.apache.kafka.connect.data.Decimal");

    /** Up to 18 bytes of Base64 that no word resembles: padded, or of mixed case after the A of a small number. */
    private static final Pattern BARE_DECIMAL = Pattern.compile(
            "([A-Za-z0-9+/]{4}){0,5}([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)|A(?![a-z]{3}|[A-Z0-9]{3})[A-Za-z0-9+/]{3}");

    private static final Pattern ZONED_TIME = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\d)[T ](\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?)(Z|[+-]\\d\\d(?::?\\d\\d)?)");

    private ConnectTypes() {}

    /**
     * The field in a form that the property's metric takes.
     *
     * @param debezium whether Debezium wrote it, so that its form tells the column's type
     */
    public static Datum column(Datum field, Property property, boolean debezium) {
        Metric metric = property.metric();
        if (metric == null) {
            return debezium && property.dimensions() == 0 ? number(field) : field;
        }
        if (metric.kind().equals(Scalar.KIND)) {
            return number(field);
        }
        boolean itemsOnly = metric.kind().equals(ItemSet.KIND) && !SetMetric.weighsItems(metric);
        return itemsOnly && isSparseVector(field) ? indexes((Datum.Struct) field) : field;
    }

    /** A time with its zone becomes seconds since 1970. Any other field comes back as it is. */
    public static Datum number(Datum field) {
        if (!(field instanceof Datum.Text text) || text.value().length() < 4) {
            return field;
        }
        refuseBareDecimal(text);
        Instant time = instant(NumberText.trim(text.value()));
        return time == null ? field : new Datum.Real(time.getEpochSecond() + time.getNano() / 1e9);
    }

    /** The instant that a timestamptz spells, or null. */
    static @Nullable Instant instant(String text) {
        Matcher parts = ZONED_TIME.matcher(text);
        try {
            return parts.matches()
                    ? LocalDateTime.parse(parts.group(1) + "T" + parts.group(2))
                            .toInstant(ZoneOffset.of(parts.group(3)))
                    : null;
        } catch (DateTimeException noSuchTime) {
            return null;
        }
    }

    /** Without the schema, nothing tells where a decimal's point belongs. */
    static void refuseBareDecimal(Datum.Text text) {
        String value = text.value();
        if ((value.endsWith("=") || value.startsWith("A"))
                && BARE_DECIMAL.matcher(value).matches()) {
            throw new InvalidEventException(text.describe() + " looks like a decimal in Base64, without its scale;"
                    + " set the connector's decimal.handling.mode to double or string");
        }
    }

    private static Datum indexes(Datum.Struct sparse) {
        return new Datum.Items(
                sparseEntries(sparse).stream().map(entry -> entry.get(0)).toList());
    }

    /** Each index at which a sparse vector is not 0, with its value. */
    static List<List<Datum>> sparseEntries(Datum.Struct sparse) {
        return entries(sparse.get("vector")).stream()
                .filter(entry -> Values.nearest(entry.get(1)) != 0)
                .map(entry -> List.of(new Datum.Real(Values.nearest(entry.get(0))), entry.get(1)))
                .toList();
    }

    /** Whether this is the placeholder for a large column that an update left unchanged, in any column type's form. */
    public static boolean isUnavailable(@Nullable Datum field) {
        if (field instanceof Datum.Numbers numbers) {
            return Arrays.equals(numbers.values(), UNAVAILABLE_NUMBERS);
        }
        if (field instanceof Datum.Items list) {
            return list.items().size() == 1 && isUnavailable(list.items().get(0));
        }
        if (field instanceof Datum.Struct map) {
            return map.get(UNAVAILABLE) != null;
        }
        String text = textOf(field);
        return text != null && UNAVAILABLE_TEXTS.contains(text);
    }

    /** The payload with its decimals as numbers. JSON has them in Base64, with their scale in the schema. */
    public static Datum withDecimals(Datum payload, @Nullable Datum schema) {
        if (!(schema instanceof Datum.Struct type)) {
            return payload;
        }
        if (payload instanceof Datum.Text text && DECIMAL.equals(type.get("name"))) {
            Datum scale = type.findExactly("parameters.scale");
            return decimal(text.value(), scale == null ? 0 : (long) Values.nearest(scale));
        }
        if (payload instanceof Datum.Items list) {
            return new Datum.Items(list.items().stream()
                    .map(item -> item instanceof Datum.Text ? withDecimals(item, type.get("items")) : item)
                    .toList());
        }
        if (payload instanceof Datum.Struct struct && type.get("fields") instanceof Datum.Items fieldTypes) {
            Map<String, Datum> types = new LinkedHashMap<>();
            for (Datum fieldType : fieldTypes.items()) {
                if (fieldType instanceof Datum.Struct named && named.get("field") instanceof Datum.Text name) {
                    types.put(name.value(), named);
                }
            }
            Map<String, Datum> fields = new LinkedHashMap<>(struct.fields());
            fields.replaceAll((name, value) -> withDecimals(value, types.get(name)));
            return new Datum.Struct(fields);
        }
        return payload;
    }

    /** The number in a decimal that carries its own scale; any other field as it is. */
    static Datum unwrapDecimal(Datum field) {
        if (field instanceof Datum.Struct struct && struct.get("scale") instanceof Datum.Whole scale) {
            String unscaled = textOf(struct.get("value"));
            if (unscaled != null) {
                return decimal(unscaled, scale.value());
            }
        }
        return field;
    }

    /** Before it knew pgvector, Debezium passed a vector's text on as bytes. Any other field comes back as it is. */
    static Datum unwrapVectorText(Datum field) {
        String base64 = textOf(field);
        if (base64 == null || !base64.startsWith("W")) { // how "[" begins in Base64
            return field;
        }
        try {
            String text = new String(Base64.getDecoder().decode(base64), StandardCharsets.US_ASCII);
            return text.startsWith("[") && text.endsWith("]") ? new Datum.Text(text) : field;
        } catch (IllegalArgumentException notBase64) {
            return field;
        }
    }

    static boolean isSparseVector(Datum field) {
        return field instanceof Datum.Struct struct
                && struct.get("dimensions") != null
                && (struct.get("vector") instanceof Datum.Struct || struct.get("vector") instanceof Datum.Sequence);
    }

    /** Spreads out pgvector's sparsevec, whose indexes start at 1. */
    static Datum.Numbers denseVector(Datum.Struct sparse) {
        if (!(sparse.get("dimensions") instanceof Datum.Whole size)
                || size.value() < 1
                || size.value() > Limits.DIMENSIONS) {
            throw new InvalidEventException("a vector has 1 to " + Limits.DIMENSIONS
                    + " dimensions; SET_COSINE compares a sparse vector of any length");
        }
        double[] dense = new double[(int) size.value()];
        for (List<Datum> entry : entries(sparse.get("vector"))) {
            double index = Values.nearest(entry.get(0));
            if (!(index >= 1 && index <= dense.length && index == Math.rint(index))) {
                throw new InvalidEventException("a sparse vector's indexes run from 1 to " + dense.length + ", not "
                        + entry.get(0).describe());
            }
            dense[(int) index - 1] = Values.nearest(entry.get(1));
        }
        return new Datum.Numbers(dense, true);
    }

    /** A map whose keys are not strings is a list of pairs in JSON, and of key-value records in Avro. */
    static List<List<Datum>> entries(@Nullable Datum map) {
        if (map instanceof Datum.Struct struct) {
            return struct.fields().entrySet().stream()
                    .map(entry -> List.of(new Datum.Text(entry.getKey()), entry.getValue()))
                    .toList();
        }
        if (map instanceof Datum.Sequence list) {
            return list.items().stream().map(ConnectTypes::entry).toList();
        }
        throw new InvalidEventException("a sparse vector needs a map from index to value");
    }

    private static List<Datum> entry(Datum entry) {
        if (entry instanceof Datum.Sequence pair && pair.items().size() == 2) {
            return pair.items();
        }
        if (entry instanceof Datum.Struct struct) {
            Map<String, Datum> fields = struct.fields();
            return List.of(
                    fields.getOrDefault("key", Datum.Blank.NULL), fields.getOrDefault("value", Datum.Blank.NULL));
        }
        throw new InvalidEventException("an entry of a sparse vector is an index and a value, not " + entry.describe());
    }

    private static Datum decimal(String base64, long scale) {
        try {
            return AvroReader.decimal(Base64.getDecoder().decode(base64), scale);
        } catch (IllegalArgumentException e) {
            throw new InvalidEventException("a decimal is not valid Base64", e);
        }
    }

    private static @Nullable String textOf(@Nullable Datum field) {
        if (field instanceof Datum.Bytes bytes) {
            return bytes.base64();
        }
        return field instanceof Datum.Text text ? text.value() : null;
    }
}
