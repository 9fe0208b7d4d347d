package dev.kith.formats.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.kith.engine.profile.InvalidEventException;
import dev.kith.formats.data.AvroReader;
import dev.kith.formats.data.Wording;
import dev.kith.formats.registry.RegistryHttp.Answer;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Looks up and registers schemas. Safe for many threads.
 *
 * <p>A schema never changes, so each is fetched once. No method waits to try again: each throws {@link
 * RegistryUnavailableException} unless the registry itself has given a verdict.
 */
public final class SchemaRegistry {
    private static final int MOST_REFERENCES = 200;

    private final RegistryHttp http;
    private final Map<String, RegisteredSchema> schemas = new ConcurrentHashMap<>();
    private final Map<String, JsonNode> references = new ConcurrentHashMap<>();
    private volatile @Nullable String knownPath;

    /** Throws {@link IllegalArgumentException} if the settings cannot work. Connects to nothing yet. */
    public SchemaRegistry(RegistrySettings settings) {
        this.http = new RegistryHttp(settings);
    }

    /**
     * Adds the schema to a subject unless it is there, and returns its id.
     *
     * @throws RegistryRefusedException if the subject holds a schema that this one is not compatible with
     */
    public int register(String subject, Schema schema) {
        JsonNode body = JsonNodeFactory.instance.objectNode().put("schema", schema.toString());
        Answer answer = http.send(subjectPath(subject) + "/versions", body);
        if (answer.status() == 200 && answer.body().path("id").isInt()) {
            int id = answer.body().path("id").intValue();
            knownPath = Framing.path(id);
            return id;
        }
        if (answer.status() == 409 || answer.status() == 422) {
            throw new RegistryRefusedException("the schema registry refused the schema for the subject " + subject
                    + ": " + Wording.shorten(answer.body().path("message").asText("it gave no reason"), 300));
        }
        throw http.unexpected(answer);
    }

    /** The Avro schema with this id. Throws {@link InvalidEventException} if there is none. */
    public Schema avroSchema(int id) {
        if (schemaAt(Framing.path(id)) instanceof RegisteredSchema.Avro avro) {
            return avro.schema();
        }
        throw new InvalidEventException("the registry's schema " + id + " is not a usable Avro schema");
    }

    /** The schema at a path that {@link Framing} gave. Throws {@link InvalidEventException} if there is none. */
    public RegisteredSchema schemaAt(String path) {
        RegisteredSchema schema = schemas.get(path);
        if (schema == null) {
            schema = interpret(fetch(path));
            schemas.put(path, schema);
        }
        return schema;
    }

    private JsonNode fetch(String path) {
        Answer answer = http.send(path, null);
        if (answer.status() == 200 && answer.body().path("schema").isTextual()) {
            knownPath = path;
            return answer.body();
        }
        if (answer.status() == 404 && isFromRegistry(answer)) {
            throw new InvalidEventException("the schema registry has no schema at " + path);
        }
        throw http.unexpected(answer);
    }

    /** A proxy before a dead registry also says 404, but without a code like 40403, and for every path. */
    private boolean isFromRegistry(Answer notFound) {
        String known = knownPath;
        return notFound.body().path("error_code").asInt() / 100 == 404
                || (known != null && http.send(known, null).status() == 200);
    }

    private RegisteredSchema interpret(JsonNode entry) {
        String type = entry.path("schemaType").asText("AVRO");
        if (type.equals("JSON")) {
            return new RegisteredSchema.Json();
        }
        if (!type.equals("AVRO")) {
            return new RegisteredSchema.Unusable(
                    "the schema's type is " + Wording.shorten(type) + ", but Kith reads only Avro and JSON");
        }
        List<String> texts = new ArrayList<>();
        addReferenced(entry, new HashSet<>(), texts);
        try {
            return new RegisteredSchema.Avro(
                    AvroReader.parseSchema(entry.path("schema").asText(), texts));
        } catch (InvalidEventException e) {
            return new RegisteredSchema.Unusable(String.valueOf(e.getMessage()));
        }
    }

    /** Adds the texts of the schemas that an entry builds on, each after those that it needs itself. */
    private void addReferenced(JsonNode entry, Set<String> seen, List<String> texts) {
        for (JsonNode reference : entry.path("references")) {
            String path = subjectPath(reference.path("subject").asText()) + "/versions/"
                    + reference.path("version").asInt() + "?deleted=true";
            if (seen.size() < MOST_REFERENCES && seen.add(path)) {
                JsonNode referenced = references.computeIfAbsent(path, this::fetch);
                addReferenced(referenced, seen, texts);
                texts.add(referenced.path("schema").asText());
            }
        }
    }

    private static String subjectPath(String subject) {
        return "/subjects/" + URLEncoder.encode(subject, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
