package dev.kith.formats.events;

import dev.kith.avro.ProfileEvent;
import dev.kith.formats.fields.Names;
import dev.kith.formats.parse.AvroReader;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.Selection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Reads Kith's own Avro event as the flat record that the same event is in JSON. */
final class ProfileEvents {
    static final Schema SCHEMA = ProfileEvent.getClassSchema();

    private static final Selection ID = Selection.of(List.of("id"));

    private ProfileEvents() {}

    static boolean describes(Schema schema) {
        return schema.getType() == Schema.Type.RECORD && schema.getFullName().equals(SCHEMA.getFullName());
    }

    static Datum read(AvroReader reader, Schema schema, EventSettings settings, boolean idOnly) {
        Datum.Struct event = (Datum.Struct) reader.read(schema, idOnly ? ID : Selection.ALL);
        Map<String, Datum> flat = new LinkedHashMap<>();
        if (event.get("clear") instanceof Datum.Sequence names) {
            names.items().forEach(name -> flat.put(Names.id(name), Datum.Blank.NULL));
        }
        for (String kind : List.of("numbers", "integers", "vectors")) {
            if (event.get(kind) instanceof Datum.Struct values) {
                flat.putAll(values.fields());
            }
        }
        flat.putAll(sets(event.get("sets")));
        flat.put(Change.ADD, new Datum.Struct(sets(event.get("add"))));
        flat.put(Change.REMOVE, new Datum.Struct(sets(event.get("remove"))));
        copy(event.get("operation"), Change.OPERATION, flat);
        copy(event.get("labels"), settings.labelsField(), flat);
        copy(event.get("links"), settings.linksField(), flat);
        copy(event.get("id"), settings.idField(), flat);
        return new Datum.Struct(flat);
    }

    private static void copy(@Nullable Datum value, String name, Map<String, Datum> flat) {
        if (value != null && !(value instanceof Datum.Blank)) {
            flat.put(name, value);
        }
    }

    /** Joins each set's integers and strings into one list. */
    private static Map<String, Datum> sets(@Nullable Datum byName) {
        Map<String, Datum> lists = new LinkedHashMap<>();
        if (byName instanceof Datum.Struct sets) {
            sets.fields().forEach((name, set) -> {
                List<Datum> items = new ArrayList<>();
                for (String part : List.of("integers", "strings")) {
                    if (set instanceof Datum.Struct parts && parts.get(part) instanceof Datum.Sequence list) {
                        items.addAll(list.items());
                    }
                }
                lists.put(name, new Datum.Items(items));
            });
        }
        return lists;
    }
}
