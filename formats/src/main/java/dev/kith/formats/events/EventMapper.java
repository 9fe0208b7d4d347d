package dev.kith.formats.events;

import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.InvalidEventException;
import dev.kith.engine.profile.ItemSet;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.Filters;
import dev.kith.formats.data.AvroReader;
import dev.kith.formats.data.Datum;
import dev.kith.formats.data.Selection;
import dev.kith.formats.data.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Gives parsed records their meaning as events. Topics and files both come through here, so they agree. Safe for many
 * threads; every refusal is an {@link InvalidEventException}.
 */
public final class EventMapper {
    /** The key of a record that has none, as in a file. */
    public static final Supplier<Datum> NO_KEY = () -> Datum.Blank.NULL;

    private final EventSettings settings;
    private final Selection identity;
    private volatile @Nullable Needs needs;

    private record Needs(ProfileSchema schema, Selection selection) {}

    public EventMapper(EventSettings settings) {
        this.settings = settings;
        this.identity = inAnyEnvelope(List.of());
    }

    /** The fields that {@link #id} needs, and all that a key is asked for. */
    public Selection idSelection() {
        return identity;
    }

    /** The fields that {@link #event} needs. */
    public Selection selection(ProfileSchema schema) {
        Needs known = needs;
        if (known == null || !known.schema().equals(schema)) {
            List<String> paths = new ArrayList<>(List.of(Change.ADD, Change.REMOVE));
            paths.addAll(List.of(settings.labelsField(), settings.linksField()));
            for (Property property : schema.properties()) {
                String name = property.name();
                paths.addAll(List.of(name, Change.ADD + "." + name, Change.REMOVE + "." + name));
                paths.addAll(settings.sourcesOf(name));
            }
            known = new Needs(schema, inAnyEnvelope(paths));
            needs = known;
        }
        return known.selection();
    }

    /** Reads the next Avro value; a {@code ProfileEvent} comes out as the flat record that it stands for. */
    public Datum readAvro(AvroReader reader, Schema schema, Selection selection) {
        return ProfileEvents.describes(schema)
                ? ProfileEvents.read(reader, schema, settings, selection.equals(identity))
                : reader.read(schema, selection);
    }

    /**
     * The id of the node that a record is about.
     *
     * @param value null for a tombstone
     * @param key parsed only if the value does not tell
     */
    public String id(@Nullable Datum value, Supplier<Datum> key) {
        return id(change(value), key);
    }

    /** The event that a record stands for. The caller still has to apply it, and have the schema admit the result. */
    public Event event(@Nullable Datum value, Supplier<Datum> key, ProfileSchema schema) {
        Change change = change(value);
        String id = id(change, key);
        Row row = new Row(change.row(), settings);
        return switch (change.operation()) {
            case REPLACE -> replacement(id, row, change.before(), schema);
            case PATCH -> {
                Map<String, Event.Edit> edits = row.edits(schema);
                row.checkPatch(edits);
                yield new Event.Patch(id, edits, row.labels(), row.links());
            }
            case DELETE -> new Event.Delete(id);
            case DELETE_ROW -> rowDeletion(id, row, schema);
            case TOMBSTONE ->
                !settings.collect().isEmpty() && unwrapped(key) instanceof Datum.Struct fields
                        ? rowDeletion(id, new Row(fields, settings), schema)
                        : new Event.Delete(id);
        };
    }

    private Change change(@Nullable Datum value) {
        return value == null ? Change.tombstone() : Change.of(value, settings.idField());
    }

    private Datum unwrapped(Supplier<Datum> key) {
        return Change.withoutSchema(key.get(), settings.idField());
    }

    private String id(Change change, Supplier<Datum> lazyKey) {
        String field = settings.idField();
        Datum exact = change.row().findExactly(field);
        if (exact != null && exact != Datum.Blank.NULL) {
            return Names.id(exact);
        }
        Datum key = unwrapped(lazyKey);
        Datum keyed = key instanceof Datum.Struct fields ? fields.find(field) : key;
        Datum id = keyed != null && keyed != Datum.Blank.NULL
                ? keyed
                : change.row().find(field);
        if (id != null) {
            return Names.id(id);
        }
        String inKey = key instanceof Datum.Struct fields
                ? "; its key's fields are: " + Wording.list(fields.fields().keySet())
                : "";
        String inValue = change.operation() == Change.Operation.TOMBSTONE
                ? ""
                : "; its fields are: " + Wording.list(change.row().fields().keySet());
        throw new InvalidEventException(
                "the event has no id, in the id-field " + Wording.quote(field) + " or as a key" + inValue + inKey);
    }

    private Event replacement(String id, Row row, Datum.@Nullable Struct before, ProfileSchema schema) {
        Map<String, Event.Edit> edits = row.edits(schema);
        Set<String> labels = row.labels();
        Event.Patch patch = new Event.Patch(id, edits, labels, row.links());
        if (keepsOldValues(row, schema)) {
            if (before != null) {
                dropFormerItems(edits, row, new Row(before, settings));
            }
            return patch;
        }
        if (edits.values().stream().noneMatch(Event.Assign.class::isInstance)) {
            if (!edits.isEmpty()) {
                throw new InvalidEventException("_add and _remove alone need \"_op\": \"patch\"");
            }
            if (isInGraph(id, labels == null ? Set.of() : labels)) {
                throw row.namesNoProperty(schema);
            }
        }
        return new Event.Replace(id, patch.applyTo(Profile.EMPTY));
    }

    /** Whether the row is only part of the profile: one of many that are collected, or short of an unchanged column. */
    private boolean keepsOldValues(Row row, ProfileSchema schema) {
        for (Property property : schema.properties()) {
            if (row.collected(property.name()) != null
                    || settings.sourcesOf(property.name()).stream().anyMatch(row::isUnavailable)) {
                return true;
            }
        }
        return row.isUnavailable(settings.labelsField()) || row.isUnavailable(settings.linksField());
    }

    /** An update of a collected row swaps its old item for the new one. */
    private static void dropFormerItems(Map<String, Event.Edit> edits, Row after, Row before) {
        edits.replaceAll((name, edit) -> {
            ItemSet now = after.collected(name);
            ItemSet former = before.collected(name);
            return now == null || former == null ? edit : new Event.Amend(now, former.with(ItemSet.EMPTY, now));
        });
    }

    private Event rowDeletion(String id, Row row, ProfileSchema schema) {
        Map<String, Event.Edit> edits = new HashMap<>();
        for (Property property : schema.properties()) {
            String source = settings.collect().get(property.name());
            if (source != null) {
                ItemSet items = row.collected(property.name());
                if (items == null || items.size() == 0) {
                    throw new InvalidEventException(
                            "the deleted row does not show its " + source + ", so no collected item can be removed");
                }
                edits.put(property.name(), new Event.Amend(ItemSet.EMPTY, items));
            }
        }
        return edits.isEmpty() ? new Event.Delete(id) : new Event.Patch(id, edits, null, null);
    }

    private boolean isInGraph(String id, Set<String> labels) {
        Filters filters = settings.filters();
        return filters.members().selects(id, labels)
                && (filters.sources().selects(id, labels) || filters.targets().selects(id, labels));
    }

    private Selection inAnyEnvelope(List<String> rowPaths) {
        List<String> identifying = new ArrayList<>(settings.collect().values());
        identifying.addAll(List.of(settings.idField(), Change.OPERATION, Change.DELETED));
        List<String> paths = new ArrayList<>(List.of("schema"));
        for (String wrapper : List.of("", "payload.")) {
            paths.add(wrapper + "op");
            identifying.forEach(path -> paths.addAll(List.of(wrapper + path, wrapper + "before." + path)));
            identifying.forEach(path -> paths.add(wrapper + "after." + path));
            rowPaths.forEach(path -> paths.addAll(List.of(wrapper + path, wrapper + "after." + path)));
        }
        return Selection.of(paths);
    }
}
