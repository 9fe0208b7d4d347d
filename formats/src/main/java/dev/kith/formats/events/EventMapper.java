package dev.kith.formats.events;

import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.Filters;
import dev.kith.formats.fields.Condition;
import dev.kith.formats.fields.Prose;
import dev.kith.formats.parse.AvroReader;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.Selection;
import dev.kith.formats.parse.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives parsed records their meaning as events. Topics and files both come through here, so they agree. Safe for many
 * threads; every refusal is an {@link InvalidEventException}.
 */
public final class EventMapper {
    private static final Logger LOG = LoggerFactory.getLogger(EventMapper.class);

    private final EventSettings settings;
    private final Selection identity;
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private final Prose prose = new Prose();
    private volatile @Nullable Needs needs;

    private record Needs(ProfileSchema schema, Selection selection) {}

    public EventMapper(EventSettings settings) {
        this.settings = settings;
        this.identity = inAnyEnvelope(List.of());
    }

    /** The fields that {@link #id} needs. */
    public Selection idSelection() {
        return identity;
    }

    /** The fields that {@link #writes} needs. */
    public Selection selection(ProfileSchema schema) {
        Needs known = needs;
        if (known == null || !known.schema().equals(schema)) {
            List<String> paths = new ArrayList<>(List.of(Change.ADD, Change.REMOVE));
            paths.addAll(List.of(settings.labelsField(), settings.linksField()));
            paths.addAll(settings.otherFields());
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
                ? ProfileEvents.read(
                        reader,
                        schema,
                        settings,
                        selection.equals(identity) && settings.collect().isEmpty())
                : reader.read(schema, selection);
    }

    /** The id of the node that a file's row is about. */
    public String id(Datum row) {
        return new Identity(settings, Change.of(row, null, settings), () -> Key.NONE).id();
    }

    /** What a file's row asks for: of its own node, and then of any that the row has left. */
    public List<Write> writes(Datum row, ProfileSchema schema) {
        Change change = Change.of(row, null, settings);
        Identity record = new Identity(settings, change, () -> Key.NONE);
        Write write = write(change, record, schema);
        Write former = former(change, record, schema);
        return former == null ? List.of(write) : List.of(write, former);
    }

    /** The caller still has to apply it, and have the schema admit the result. */
    Write write(Change change, Identity record, ProfileSchema schema) {
        String id = record.id();
        try {
            return write(id, change, record, schema);
        } catch (InvalidEventException e) {
            throw new InvalidEventException(e.getMessage() + " (node " + Wording.quote(id) + ")", e);
        }
    }

    private Write write(String id, Change change, Identity record, ProfileSchema schema) {
        Row row = new Row(change.row(), settings, change.origin() != Change.Origin.OTHER);
        if (change.operation() == Change.Operation.DELETE) {
            return new Write.DropNode(id, row.items(schema));
        }
        if (change.deletes()) {
            return rowDeletion(id, row, record, schema);
        }
        return meetsConditions(row) ? put(id, change, row, record, schema) : drop(id, row, schema);
    }

    /** What an update takes from the node that its row has left, if it shows one. */
    @Nullable
    Write former(Change change, Identity record, ProfileSchema schema) {
        String id = record.formerId();
        return id == null ? null : drop(id, new Row(Objects.requireNonNull(change.before()), settings), schema);
    }

    private static Write drop(String id, Row row, ProfileSchema schema) {
        Map<String, ItemSet> items = row.items(schema);
        return items.isEmpty() ? new Write.DropNode(id, items) : new Write.DropItems(id, items);
    }

    private boolean meetsConditions(Row row) {
        String unavailable = null;
        for (Condition condition : settings.rules().where()) {
            String field = condition.field();
            if (row.isUnavailable(field)) {
                unavailable = field;
            } else if (!row.meets(condition)) {
                if (row.fields().find(field) == null) {
                    warnOnce("A row lacks the field " + field + " that where asks for, so it counts as a delete", row);
                }
                return false;
            }
        }
        if (unavailable != null) {
            throw new InvalidEventException(unavailable + ": where needs this column, but the update leaves it out;"
                    + " set the table's REPLICA IDENTITY to FULL");
        }
        return true;
    }

    private Write put(String id, Change change, Row row, Identity record, ProfileSchema schema) {
        prose.note(row.fields(), schema);
        Map<String, ItemSet> items = row.weightedItems(schema);
        Unsent unsent = Unsent.of(change, row, schema);
        boolean partial = !items.isEmpty() || row.leavesOutColumns(schema);
        boolean whole = change.operation() == Change.Operation.REPLACE;
        boolean merge = settings.rules().merge();
        if (whole && !partial && !merge && unsent.nulls().isEmpty()) {
            return new Write.Put(replacement(id, row, schema), items, Map.of(), unsent);
        }
        Map<String, Event.Edit> edits = row.edits(schema);
        Map<String, String> attributes = row.attributes();
        Set<String> labels = row.labels();
        Map<String, List<String>> links = row.links();
        if (!whole) {
            row.checkPatch(edits);
        } else if (merge) {
            row.checkPatch(edits);
            if (!partial && edits.isEmpty() && attributes.isEmpty() && labels == null && links == null) {
                warnOnce("A row has no property, attribute, label or link", row);
            }
        } else if (!partial) {
            checkReplacement(id, row, schema);
        }
        if (whole) {
            row.clearWhatJsonLacks(edits, attributes, schema);
        }
        Datum.Struct before = change.before();
        Map<String, ItemSet> former = before == null || items.isEmpty() || record.formerId() != null
                ? Map.of()
                : formerItems(items, new Row(before, settings), schema);
        return new Write.Put(new Event.Patch(id, edits, labels, links, attributes), items, former, unsent);
    }

    private Event replacement(String id, Row row, ProfileSchema schema) {
        Map<String, Value> values = row.values(schema);
        Map<String, String> attributes = row.attributes();
        attributes.values().removeIf(Event.Patch.CLEARED::equals);
        Profile profile = row.profile(values, attributes);
        checkReplacement(id, row, schema);
        return new Event.Replace(id, profile);
    }

    private void checkReplacement(String id, Row row, ProfileSchema schema) {
        for (Property property : schema.properties()) {
            if (row.gives(property)) {
                return;
            }
        }
        if (!row.edits(schema).isEmpty()) {
            throw new InvalidEventException("_add and _remove alone need \"_op\": \"patch\"");
        }
        if (isInGraph(id, Objects.requireNonNullElse(row.labels(), Set.of()))) {
            throw row.namesNoProperty(schema);
        }
    }

    /** An update of a collected row swaps its old item for the new one. */
    private static Map<String, ItemSet> formerItems(Map<String, ItemSet> items, Row before, ProfileSchema schema) {
        Map<String, ItemSet> former = new HashMap<>(before.items(schema));
        former.keySet().retainAll(items.keySet());
        former.replaceAll((name, old) -> old.with(ItemSet.EMPTY, items.getOrDefault(name, ItemSet.EMPTY)));
        former.values().removeIf(ItemSet.EMPTY::equals);
        return former;
    }

    private Write rowDeletion(String id, Row shown, Identity record, ProfileSchema schema) {
        if (settings.collect().isEmpty()) {
            return new Write.DropNode(id, Map.of());
        }
        Key key = record.key();
        boolean byKey = record.goesByKey();
        Row row = byKey && key.value() instanceof Datum.Struct fields ? new Row(fields, settings) : shown;
        if (!row.isCollected()
                && (key.isPresent() ? record.keyIsId() : settings.rules().severalInputs())) {
            return new Write.DropNode(id, Map.of());
        }
        Map<String, ItemSet> items = row.items(schema);
        for (Property property : schema.properties()) {
            Collected collected = settings.collected(property.name(), row.fields());
            String source = collected == null ? null : collected.item();
            boolean filler = source != null
                    && !byKey
                    && record.hasFillerItem(source)
                    && (key.isPresent() || Identity.isFiller(id));
            if (source != null
                    && (filler
                            || items.getOrDefault(property.name(), ItemSet.EMPTY)
                                            .size()
                                    == 0)) {
                return new Write.DropHidden(
                        id,
                        "the deleted row does not show its " + source + ", so no collected item can be removed;"
                                + " set the table's REPLICA IDENTITY to FULL");
            }
        }
        return drop(id, row, schema);
    }

    private void warnOnce(String message, Row row) {
        if (warned.add(message)) {
            LOG.warn(
                    "{}; its fields are: {}",
                    message,
                    Wording.list(row.fields().fields().keySet()));
        }
    }

    private boolean isInGraph(String id, Set<String> labels) {
        Filters filters = settings.filters();
        return filters.members().selects(id, labels)
                && (filters.sources().selects(id, labels) || filters.targets().selects(id, labels));
    }

    private Selection inAnyEnvelope(List<String> rowPaths) {
        List<String> identifying = new ArrayList<>(settings.collect().values());
        settings.collect()
                .keySet()
                .forEach(
                        property -> identifying.add(settings.sourcesOf(property).get(0)));
        identifying.addAll(settings.idFields());
        identifying.addAll(List.of(settings.idField(), Change.OPERATION, Change.DELETED, Change.FLAT_OP));
        List<String> paths = new ArrayList<>(List.of("schema"));
        for (String wrapper : List.of("", "payload.")) {
            paths.add(wrapper + "op");
            identifying.forEach(path -> paths.addAll(List.of(wrapper + path, wrapper + "before." + path)));
            identifying.forEach(path -> paths.add(wrapper + "after." + path));
            rowPaths.forEach(path ->
                    paths.addAll(List.of(wrapper + path, wrapper + "after." + path, wrapper + "before." + path)));
        }
        return Selection.of(paths);
    }
}
