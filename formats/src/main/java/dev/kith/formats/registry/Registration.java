package dev.kith.formats.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.parse.AvroReader;
import dev.kith.formats.parse.Wording;
import dev.kith.formats.registry.Transport.Answer;
import java.util.List;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;

/** Gets an id for a schema that Kith writes: by registering it, or where it may not, by finding it there. */
record Registration(RegistryHttp http, boolean registers) {
    /** No right to write, a read-only mode, or an incompatible later version: the schema may be there all the same. */
    private static final Set<Integer> REFUSALS = Set.of(401, 403, 405, 409, 422);

    static Registration of(RegistryHttp http, RegistrySettings settings) {
        return new Registration(http, !"false".equalsIgnoreCase(settings.option("auto.register.schemas")));
    }

    int idOf(String subject, Schema schema) {
        String path = RegistryHttp.subjectPath(subject);
        JsonNode body = JsonNodeFactory.instance.objectNode().put("schema", schema.toString());
        Answer refusal = null;
        if (registers) {
            Answer registered = http.post(path + "/versions", body);
            if (hasId(registered)) {
                return idIn(registered);
            }
            if (!REFUSALS.contains(registered.status())) {
                throw http.unexpected(registered);
            }
            refusal = registered;
        }
        Answer found = http.post(path, body);
        if (hasId(found)) {
            return idIn(found);
        }
        // Reading a version takes the least rights, and finds a copy whose documentation differs too.
        Answer latest = http.get(path + "/versions/latest");
        if (hasId(latest) && encodesAlike(latest.body().path("schema").asText(), schema)) {
            return idIn(latest);
        }
        if (refusal != null && (refusal.status() == 409 || refusal.status() == 422)) {
            throw new RegistryRefusedException("the schema registry refused the schema for the subject " + subject
                    + ": " + Wording.shorten(refusal.body().path("message").asText("it gave no reason"), 300));
        }
        if (hasId(latest) || Lookup.saysNotFound(latest) || Lookup.saysNotFound(found)) {
            throw new RegistryRefusedException("the subject " + subject + " lacks Kith's schema, and "
                    + (registers ? "Kith's account may not register it" : "auto.register.schemas is false")
                    + "; register " + schema.getName() + ".avsc there");
        }
        throw latest.status() == 403
                ? http.failure(latest, "refused Kith's credentials, or they lack the right to read " + subject)
                : http.unexpected(latest);
    }

    private static boolean hasId(Answer answer) {
        return answer.status() == 200 && answer.body().path("id").isInt();
    }

    private static int idIn(Answer answer) {
        return answer.body().path("id").intValue();
    }

    private static boolean encodesAlike(String text, Schema schema) {
        try {
            return SchemaNormalization.toParsingForm(AvroReader.parseSchema(text, List.of()))
                    .equals(SchemaNormalization.toParsingForm(schema));
        } catch (InvalidEventException notAvro) {
            return false;
        }
    }
}
