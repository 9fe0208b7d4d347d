package dev.kith.formats.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.registry.Transport.Answer;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads schemas by Apicurio's global ids, which its Confluent-compatible API does not know, and gives them the form of
 * that API's entries.
 *
 * @param isRegistry tells whether a 404 comes from a registry that runs
 */
record Apicurio(RegistryHttp http, BooleanSupplier isRegistry) {
    private static final String GLOBAL_IDS = "/ids/globalIds/";
    private static final String GROUPS = "/groups/";
    private static final Pattern COMPATIBLE_API = Pattern.compile("(.*/apis)/ccompat/v\\d+");

    static String path(long globalId) {
        return GLOBAL_IDS + globalId;
    }

    /** Where the version is that one of Apicurio's references names. */
    static String path(JsonNode reference) {
        return GROUPS + RegistryHttp.encode(reference.path("groupId").asText("default"))
                + "/artifacts/"
                + RegistryHttp.encode(reference.path("artifactId").asText())
                + "/versions/" + RegistryHttp.encode(reference.path("version").asText()) + "/meta";
    }

    static boolean serves(String path) {
        return path.startsWith(GLOBAL_IDS) || path.startsWith(GROUPS);
    }

    /** Throws as {@link Lookup} does. */
    JsonNode entry(String path) {
        String globalId = path.startsWith(GROUPS)
                ? Long.toString(get(path, "the referenced version " + path)
                        .body()
                        .path("globalId")
                        .asLong())
                : path.substring(GLOBAL_IDS.length());
        String named = "the globalId " + globalId;
        ObjectNode entry = JsonNodeFactory.instance.objectNode();
        entry.put("schema", get(GLOBAL_IDS + globalId, named).text());
        // Early releases lack these two routes.
        JsonNode found = ask("/search/artifacts?globalId=" + globalId, named).body();
        if (found.path("count").asInt() == 1) {
            entry.put("schemaType", found.at("/artifacts/0/type").asText());
        }
        Answer references = ask(GLOBAL_IDS + globalId + "/references", named);
        return references.status() == 200 ? entry.set("references", references.body()) : entry;
    }

    private Answer get(String path, String named) {
        Answer answer = ask(path, named);
        if (answer.status() == 200) {
            return answer;
        }
        if (isRegistry.getAsBoolean()) {
            throw new InvalidEventException(
                    "the record is in Apicurio's own framing, and the registry has no schema with " + named);
        }
        throw http.unexpected(answer);
    }

    /** The answer has the status 200 or 404. */
    private Answer ask(String path, String named) {
        Answer answer = http.getBeside(url -> {
            Matcher compatible = COMPATIBLE_API.matcher(url);
            if (!compatible.matches()) {
                throw new InvalidEventException("the record is in Apicurio's own framing, with " + named
                        + ", but schema-registry-url is not Apicurio's, which ends in /apis/ccompat/v6 or the like");
            }
            return compatible.group(1) + "/registry/v2" + path;
        });
        if (answer.status() != 200 && answer.status() != 404) {
            throw http.unexpected(answer);
        }
        return answer;
    }
}
