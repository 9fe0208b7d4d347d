package dev.kith.formats.events;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.kith.engine.kind.Value;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.JsonReader;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** A profile as one flat JSON record, the same shape that an event has. */
public final class ProfileJson {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final JsonMapper JSON = new JsonMapper();

    private ProfileJson() {}

    /**
     * Reads a profile that needs no id.
     *
     * @throws InvalidEventException if it is not one, names no property or does not fit the schema
     */
    public static Profile read(byte[] json, EventSettings settings, ProfileSchema schema) {
        Datum parsed = JsonReader.read(json, new EventMapper(settings).selection(schema));
        if (!(parsed instanceof Datum.Struct fields)) {
            throw new InvalidEventException("a profile is a record of fields, not " + parsed.describe());
        }
        Row row = new Row(fields, settings);
        Map<String, Value> values = row.values(schema);
        if (values.isEmpty() && row.edits(schema).isEmpty()) {
            throw row.namesNoProperty(schema);
        }
        Profile profile = row.profile(values, Map.of());
        schema.admit(profile);
        return profile;
    }

    /** The profile as an event that would replace the node with itself. Empty labels and links are left out. */
    public static ObjectNode write(String id, Profile profile, EventSettings settings) {
        ObjectNode json = NODES.objectNode().put(settings.idField(), id);
        if (!profile.labels().isEmpty()) {
            json.set(settings.labelsField(), strings(new TreeSet<>(profile.labels())));
        }
        new TreeMap<>(profile.values()).forEach((name, value) -> json.putIfAbsent(name, value(value)));
        Map<String, List<String>> links = profile.links();
        if (links.keySet().equals(Set.of(Profile.UNTYPED))) {
            json.putIfAbsent(settings.linksField(), strings(links.getOrDefault(Profile.UNTYPED, List.of())));
        } else if (!links.isEmpty()) {
            ObjectNode byType = json.putObject(settings.linksField());
            new TreeMap<>(links).forEach((type, ids) -> byType.set(type, strings(ids)));
        }
        for (String name : settings.rules().attributes()) {
            String attribute = profile.attributes().get(name);
            if (attribute != null) {
                json.putIfAbsent(name, NODES.rawValueNode(new RawValue(attribute)));
            }
        }
        return json;
    }

    /** The event in its plainest form, which means the same with or without {@code combine} and {@code collect}. */
    public static ObjectNode write(Event event, EventSettings settings, ProfileSchema schema) {
        if (event instanceof Event.Replace replace) {
            ObjectNode json = write(event.id(), replace.profile(), settings);
            schema.properties().forEach(property -> json.putIfAbsent(property.name(), NODES.nullNode()));
            return json;
        }
        if (!(event instanceof Event.Patch patch)) {
            return write(event.id(), Profile.EMPTY, settings).put(Change.OPERATION, "delete");
        }
        Profile lists = new Event.Patch(event.id(), Map.of(), patch.labels(), patch.links()).applyTo(null);
        ObjectNode json = write(event.id(), lists, settings).put(Change.OPERATION, "patch");
        if (patch.labels() != null) {
            json.putIfAbsent(settings.labelsField(), NODES.arrayNode());
        }
        if (patch.links() != null) {
            json.putIfAbsent(settings.linksField(), NODES.arrayNode());
        }
        patch.edits().forEach((name, edit) -> {
            if (edit instanceof Event.Amend amend) {
                json.withObjectProperty(Change.ADD).set(name, value(amend.added()));
                if (amend.removed().size() > 0) {
                    json.withObjectProperty(Change.REMOVE).set(name, value(amend.removed()));
                }
            } else {
                Value value = edit.applyTo(name, null);
                json.putIfAbsent(name, value == null ? NODES.nullNode() : value(value));
            }
        });
        return json;
    }

    private static JsonNode value(Value value) {
        return JSON.valueToTree(value.plain());
    }

    private static ArrayNode strings(Collection<String> strings) {
        ArrayNode list = NODES.arrayNode();
        strings.forEach(list::add);
        return list;
    }
}
