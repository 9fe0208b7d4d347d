package dev.kith.formats.events;

import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.formats.fields.Attributes;
import dev.kith.formats.fields.Condition;
import dev.kith.formats.fields.ConnectTypes;
import dev.kith.formats.fields.Names;
import dev.kith.formats.fields.Values;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One flat record, read as the parts of a profile. A refusal starts with the name of its field.
 *
 * @param columns whether Debezium wrote it
 */
record Row(Datum.Struct fields, EventSettings settings, boolean columns) {
    Row(Datum.Struct fields, EventSettings settings) {
        this(fields, settings, false);
    }

    /** What the row does to each property that it names. */
    Map<String, Event.Edit> edits(ProfileSchema schema) {
        Map<String, Event.Edit> edits = new HashMap<>();
        for (Property property : schema.properties()) {
            Event.Edit edit = amended(property, edit(property));
            if (edit != null) {
                edits.put(property.name(), edit);
            }
        }
        return edits;
    }

    /** The values of a node that this row replaces. */
    Map<String, Value> values(ProfileSchema schema) {
        Map<String, Value> values = new HashMap<>(4);
        for (Property property : schema.properties()) {
            Event.Edit edit = amended(property, edit(property));
            if (edit != null) {
                values.compute(property.name(), edit::applyTo);
            }
        }
        return values;
    }

    /** The whole profile, with the row's labels and links. */
    Profile profile(Map<String, Value> values, Map<String, String> attributes) {
        return new Profile(
                values,
                Objects.requireNonNullElse(labels(), Set.of()),
                Objects.requireNonNullElse(links(), Map.of()),
                attributes);
    }

    /** Whether the row has the property's field, or all that it is combined from. */
    boolean gives(Property property) {
        return isCombined(property.name()) || available(property.name()) != null;
    }

    private boolean isCombined(String name) {
        List<String> parts = settings.combine().get(name);
        return parts != null && parts.stream().allMatch(part -> available(part) != null);
    }

    /** The labels, or null if the row does not give them. */
    @Nullable
    Set<String> labels() {
        Datum field = available(settings.labelsField());
        return field == null ? null : reserved(settings.labelsField(), "labels-field", () -> Names.labels(field));
    }

    /** The links, or null if the row does not give them. */
    @Nullable
    Map<String, List<String>> links() {
        Datum field = available(settings.linksField());
        return field == null ? null : reserved(settings.linksField(), "links-field", () -> Names.links(field));
    }

    /** The JSON of each attribute that the row gives. */
    Map<String, String> attributes() {
        Map<String, String> attributes = new HashMap<>();
        for (String name : settings.rules().attributes()) {
            Datum field = available(name);
            if (field != null && !isUnavailable(name)) {
                attributes.put(name, in(name, () -> Attributes.json(field)));
            }
        }
        return attributes;
    }

    boolean meets(Condition condition) {
        return in(condition.field(), () -> condition.holdsFor(fields.find(condition.field())));
    }

    /** Whether the row has a field that is collected. */
    boolean isCollected() {
        return !settings.collect().isEmpty()
                && settings.itemFields(fields).stream().anyMatch(source -> available(source) != null);
    }

    /** What the row adds to each collected property whose field it has. */
    Map<String, ItemSet> weightedItems(ProfileSchema schema) {
        return byProperty(schema, this::weightedItems);
    }

    /** The same without weights, which a row that goes need not show. */
    Map<String, ItemSet> items(ProfileSchema schema) {
        return byProperty(schema, this::items);
    }

    private Map<String, ItemSet> byProperty(ProfileSchema schema, Function<Property, @Nullable ItemSet> reading) {
        if (settings.collect().isEmpty()) {
            return Map.of();
        }
        Map<String, ItemSet> items = new HashMap<>();
        schema.properties()
                .forEach(property -> items.compute(property.name(), (name, none) -> reading.apply(property)));
        return items;
    }

    /** Whether the row is short of a large column that an update left unchanged. */
    boolean leavesOutColumns(ProfileSchema schema) {
        for (Property property : schema.properties()) {
            if (isAnyUnavailable(settings.sourcesOf(property.name(), field -> fields.find(field) != null))) {
                return true;
            }
        }
        return isUnavailable(settings.labelsField())
                || isUnavailable(settings.linksField())
                || isAnyUnavailable(settings.rules().attributes());
    }

    private boolean isAnyUnavailable(List<String> paths) {
        for (String path : paths) {
            if (isUnavailable(path)) {
                return true;
            }
        }
        return false;
    }

    /** A column of JSON text is given whole, so what it no longer holds is cleared also where the row is a patch. */
    void clearWhatJsonLacks(Map<String, Event.Edit> edits, Map<String, String> attributes, ProfileSchema schema) {
        for (Property property : schema.properties()) {
            if (!edits.containsKey(property.name()) && isInJsonText(property.name())) {
                edits.put(property.name(), new Event.Assign(null));
            }
        }
        for (String name : settings.rules().attributes()) {
            if (isInJsonText(name)) {
                attributes.putIfAbsent(name, Event.Patch.CLEARED);
            }
        }
    }

    private boolean isInJsonText(String path) {
        int dot = path.indexOf('.');
        return dot > 0 && fields.find(path.substring(0, dot)) instanceof Datum.Text && !isUnavailable(path);
    }

    private @Nullable ItemSet items(Property property) {
        Collected source = settings.collected(property.name(), fields);
        Datum field = source == null ? null : available(source.item());
        return source == null || field == null ? null : in(source.item(), () -> Values.collected(field));
    }

    private @Nullable ItemSet weightedItems(Property property) {
        ItemSet items = items(property);
        Collected source = settings.collected(property.name(), fields);
        String weight = source == null || !SetMetric.weighsItems(property.metric()) ? null : source.weight();
        return items == null || items.isEmpty() || weight == null
                ? items
                : in(
                        weight,
                        () -> Values.weighted(items, Objects.requireNonNullElse(available(weight), Datum.Blank.NULL)));
    }

    /** Whether the row holds Debezium's placeholder for the field, or for a JSON column on the way to it. */
    boolean isUnavailable(String path) {
        int dot = path.indexOf('.');
        return ConnectTypes.isUnavailable(fields.find(path))
                || (dot > 0 && ConnectTypes.isUnavailable(fields.find(path.substring(0, dot))));
    }

    InvalidEventException namesNoProperty(ProfileSchema schema) {
        List<String> wanted = schema.properties().stream()
                .flatMap(property -> settings.sourcesOf(property.name()).stream())
                .toList();
        return new InvalidEventException("the event has none of the node-properties (" + Wording.list(wanted)
                + "); its fields are: " + Wording.list(fields.fields().keySet()));
    }

    private Event.@Nullable Edit edit(Property property) {
        String name = property.name();
        ItemSet collected = weightedItems(property);
        if (collected != null) {
            return new Event.Amend(collected, ItemSet.EMPTY);
        }
        if (isCombined(name)) {
            return new Event.Assign(combined(property, settings.combine().getOrDefault(name, List.of())));
        }
        Datum field = available(name);
        return field == null
                ? null
                : new Event.Assign(in(name, () -> Values.of(ConnectTypes.column(field, property, columns), property)));
    }

    /** A vector or a place that lacks a component is missing as a whole. */
    private @Nullable Value combined(Property property, List<String> parts) {
        double[] components = new double[parts.size()];
        boolean complete = true;
        for (int i = 0; i < components.length; i++) {
            Datum field = available(parts.get(i));
            if (field == null || Values.isMissingNumber(field)) {
                complete = false;
            } else {
                components[i] = in(parts.get(i), () -> Values.nearest(ConnectTypes.number(field)));
            }
        }
        return complete ? in(property.name(), () -> Values.of(new Datum.Numbers(components, true), property)) : null;
    }

    /** Refuses a patch that would be dropped in part without a word. */
    void checkPatch(Map<String, Event.Edit> edits) {
        settings.combine().forEach((name, parts) -> {
            List<String> absent = new ArrayList<>(parts);
            absent.removeIf(part -> available(part) != null);
            if (!edits.containsKey(name) && !absent.isEmpty() && absent.size() < parts.size()) {
                throw new InvalidEventException(
                        name + ": a patch must give all of its fields, but lacks " + Wording.list(absent));
            }
        });
        for (String whole : List.of(settings.labelsField(), settings.linksField())) {
            if (!edits.containsKey(whole)
                    && (items(Change.ADD, whole) != null || items(Change.REMOVE, whole) != null)) {
                throw new InvalidEventException(
                        whole + ": _add and _remove change only properties; give the whole list");
            }
        }
    }

    private Event.@Nullable Edit amended(Property property, Event.@Nullable Edit edit) {
        String name = property.name();
        Datum added = items(Change.ADD, name);
        Datum removed = items(Change.REMOVE, name);
        if (added == null && removed == null) {
            return edit;
        }
        Event.Amend amend = in(
                name,
                () -> new Event.Amend(
                        added == null ? ItemSet.EMPTY : Values.set(added, property),
                        removed == null ? ItemSet.EMPTY : Values.set(removed, property)));
        if (edit instanceof Event.Assign assign) {
            return new Event.Assign(amend.applyTo(name, assign.value()));
        }
        return edit instanceof Event.Amend first
                ? new Event.Amend(first.added().with(amend.added(), ItemSet.EMPTY), amend.removed())
                : amend;
    }

    /** A property's entry under _add or _remove. A table has it in a column of its own, such as {@code _add.films}. */
    private @Nullable Datum items(String control, String name) {
        Datum map = fields.get(control);
        if (map != null && !(map instanceof Datum.Struct) && !Values.isMissing(map)) {
            throw new InvalidEventException(
                    control + " maps each property to its items, and cannot be " + map.describe());
        }
        Datum items = map instanceof Datum.Struct struct ? struct.find(name) : fields.get(control + "." + name);
        return items == null || Values.isMissing(items) ? null : items;
    }

    private @Nullable Datum available(String path) {
        Datum field = fields.find(path);
        return ConnectTypes.isUnavailable(field) ? null : field;
    }

    /** Kith reads these fields unasked, and an existing topic may use their names for something else. */
    private static <T> T reserved(String field, String setting, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InvalidEventException e) {
            throw new InvalidEventException(
                    "%s: %s; to ignore this field, set %s to another name".formatted(field, e.getMessage(), setting),
                    e);
        }
    }

    private static <T extends @Nullable Object> T in(String field, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InvalidEventException e) {
            throw new InvalidEventException(field + ": " + e.getMessage(), e);
        }
    }
}
