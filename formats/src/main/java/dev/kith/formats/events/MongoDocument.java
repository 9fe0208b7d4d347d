package dev.kith.formats.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.DecimalMark;
import dev.kith.formats.parse.JsonReader;
import dev.kith.formats.parse.NumberText;
import dev.kith.formats.parse.Selection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A row of Debezium's MongoDB connector, which is a string of Extended JSON. */
final class MongoDocument {
    private static final String ID = "_id";
    private static final Set<String> NUMBERS = Set.of("$numberInt", "$numberLong", "$numberDouble", "$numberDecimal");
    private static final Set<String> WRAPPERS = Set.of("$oid", "$date", "$uuid");

    private MongoDocument() {}

    /** The document with plain values. Its {@code _id} serves as its {@code id} too, unless it has one. */
    static Datum.Struct parse(String json) {
        if (!(plain(JsonReader.read(json.getBytes(UTF_8), Selection.ALL)) instanceof Datum.Struct document)) {
            throw new InvalidEventException("the Debezium event's row is not a record");
        }
        Datum id = document.get(ID);
        if (id != null) {
            document.fields().putIfAbsent("id", id);
        }
        return document;
    }

    private static Datum plain(Datum value) {
        if (value instanceof Datum.Items list) {
            return new Datum.Items(
                    list.items().stream().map(MongoDocument::plain).toList());
        }
        if (!(value instanceof Datum.Struct struct)) {
            return value;
        }
        Map<String, Datum> fields = new LinkedHashMap<>(struct.fields());
        fields.replaceAll((name, field) -> plain(field));
        if (fields.size() == 1) {
            Map.Entry<String, Datum> only = fields.entrySet().iterator().next();
            if (NUMBERS.contains(only.getKey()) && only.getValue() instanceof Datum.Text digits) {
                return Objects.requireNonNullElse(NumberText.parse(digits.value(), DecimalMark.POINT), digits);
            }
            if (WRAPPERS.contains(only.getKey())) {
                return only.getValue();
            }
        }
        return new Datum.Struct(fields);
    }
}
