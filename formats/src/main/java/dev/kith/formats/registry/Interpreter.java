package dev.kith.formats.registry;

import com.fasterxml.jackson.databind.JsonNode;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.parse.AvroReader;
import dev.kith.formats.parse.Wording;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes a schema of a registry's entry, with the entries that it refers to. Each of those is fetched once. */
final class Interpreter {
    private static final int MOST_REFERENCES = 200;
    private static final Pattern CONTEXT = Pattern.compile(":\\.[^:]*:");

    private final Lookup lookup;
    private final Map<String, JsonNode> references = new ConcurrentHashMap<>();

    Interpreter(Lookup lookup) {
        this.lookup = lookup;
    }

    /** Throws as a {@link Lookup} of a reference does. */
    RegisteredSchema interpret(JsonNode entry) {
        String type = entry.path("schemaType").asText("AVRO");
        if (type.equals("JSON")) {
            return new RegisteredSchema.Json();
        }
        if (!type.equals("AVRO") && !type.equals("PROTOBUF")) {
            return new RegisteredSchema.Unusable(
                    "the schema's type is " + Wording.shorten(type) + ", but Kith reads only Avro, Protobuf and JSON");
        }
        Map<String, String> texts = new LinkedHashMap<>();
        Set<String> seen = new HashSet<>();
        addReferenced(entry, seen, texts);
        if (seen.size() > MOST_REFERENCES) {
            return new RegisteredSchema.Unusable("the schema builds on more than " + MOST_REFERENCES + " others");
        }
        try {
            String text = entry.path("schema").asText();
            return type.equals("AVRO")
                    ? new RegisteredSchema.Avro(AvroReader.parseSchema(text, List.copyOf(texts.values())))
                    : new RegisteredSchema.Protobuf(ProtobufSchemas.parse(text, texts));
        } catch (InvalidEventException e) {
            return new RegisteredSchema.Unusable(String.valueOf(e.getMessage()));
        }
    }

    /** Adds the texts that an entry builds on, by the names that it gives them, each after those that it needs. */
    private void addReferenced(JsonNode entry, Set<String> seen, Map<String, String> texts) {
        for (JsonNode reference : entry.path("references")) {
            String path = pathOf(reference, entry);
            if (seen.add(path) && seen.size() <= MOST_REFERENCES) {
                JsonNode referenced = references.get(path);
                if (referenced == null) {
                    referenced = lookup.referenced(path);
                    references.put(path, referenced);
                }
                addReferenced(referenced, seen, texts);
                texts.put(
                        reference.path("name").asText(path),
                        referenced.path("schema").asText());
            }
        }
    }

    private static String pathOf(JsonNode reference, JsonNode entry) {
        if (reference.has("artifactId")) {
            return Apicurio.path(reference);
        }
        return RegistryHttp.subjectPath(
                        inContextOf(entry, reference.path("subject").asText())) + "/versions/"
                + reference.path("version").asInt() + "?deleted=true";
    }

    /** A reference that names no context means that of the entry which has it. */
    private static String inContextOf(JsonNode entry, String subject) {
        Matcher context = CONTEXT.matcher(entry.path("subject").asText());
        return context.lookingAt() && !CONTEXT.matcher(subject).lookingAt() ? context.group() + subject : subject;
    }
}
