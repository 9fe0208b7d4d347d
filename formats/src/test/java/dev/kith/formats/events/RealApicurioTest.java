package dev.kith.formats.events;

import static dev.kith.formats.events.Samples.PEOPLE;
import static dev.kith.formats.events.Samples.avro;
import static dev.kith.formats.events.Samples.avroSchema;
import static dev.kith.formats.events.Samples.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.protobuf.ByteString;
import dev.kith.avro.NeighborList;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.profile.Event;
import dev.kith.formats.OneInput;
import dev.kith.formats.registry.Framing;
import dev.kith.formats.registry.RegistrySettings;
import dev.kith.formats.registry.RegistryUnavailableException;
import dev.kith.formats.registry.SchemaRegistry;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.avro.Schema;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Runs Apicurio Registry on loopback, from the jar that the property {@code kith.apicurio} names. */
@EnabledIfSystemProperty(named = "kith.apicurio", matches = ".+")
class RealApicurioTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String FILM = "{'type': 'enum', 'name': 'Film', 'symbols': ['Up', 'Heat']}";
    private static final String PERSON = """
            {'type': 'record', 'name': 'Person', 'fields': [{'name': 'note', 'type': ['null', 'string']},
             {'name': 'id', 'type': 'string'}, {'name': 'films', 'type': {'type': 'array', 'items': %s}}]}""";
    private static final byte[] ANN =
            avro(avroSchema(PERSON.formatted(FILM)), "{'note': null, 'id': 'ann', 'films': ['Heat']}");
    private static final Event ANN_EVENT = Samples.decode(null, "{'id': 'ann', 'films': ['Heat']}");

    private static Process process;
    private static String apis;

    private final OneInput decoder = new OneInput(EventSettings.DEFAULT, client("/ccompat/v6", Map.of()));

    @BeforeAll
    static void start() throws Exception {
        process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Xmx400m",
                        "-Dquarkus.http.host=127.0.0.1",
                        "-Dquarkus.http.port=0",
                        "-jar",
                        System.getProperty("kith.apicurio"))
                .redirectErrorStream(true)
                .start();
        CompletableFuture<String> url = new CompletableFuture<>();
        new Thread(() -> {
                    Pattern listening = Pattern.compile("Listening on: (http://[\\d.:]+)");
                    process.inputReader()
                            .lines()
                            .forEach(line ->
                                    listening.matcher(line).results().forEach(found -> url.complete(found.group(1))));
                    url.completeExceptionally(new AssertionError("Apicurio has ended"));
                })
                .start();
        apis = url.get(3, TimeUnit.MINUTES) + "/apis";
        // Two versions with one content, so that no global id is a content id from here on.
        add("shift-1", "AVRO", "{'type': 'fixed', 'name': 'Shift', 'size': 1}");
        add("shift-2", "AVRO", "{'type': 'fixed', 'name': 'Shift', 'size': 1}");
    }

    @AfterAll
    static void stop() {
        process.toHandle().destroyForcibly();
    }

    @Test
    void avroIsReadInEveryFraming() throws Exception {
        JsonNode ids = add("people-value", "AVRO", PERSON.formatted(FILM));
        long globalId = ids.get("globalId").asLong();
        int contentId = ids.get("contentId").asInt();
        assertThat(globalId).isNotEqualTo(contentId);

        assertThat(List.of(
                        decode(ANN, header("value.globalId", globalId).add("apicurio.value.encoding", json("BINARY"))),
                        decode(ANN, header("value.contentId", contentId)),
                        decode(prefixed(globalId, ANN), new RecordHeaders()),
                        decode(Framing.frame(contentId, ANN), new RecordHeaders())))
                .containsOnly(ANN_EVENT);
    }

    @Test
    void referencesIntoAGroupAreFollowed() throws Exception {
        add("film", "AVRO", FILM);
        JsonNode ids = add("fans-value", "AVRO", PERSON.formatted("'Film'"), reference("Film", "film"));
        assertThat(decode(ANN, header("value.globalId", ids.get("globalId").asLong())))
                .isEqualTo(ANN_EVENT);
    }

    @Test
    void protobufNamesItsMessageInAHeaderOrBeforeThePayload() throws Exception {
        add("films.proto", "PROTOBUF", "syntax = 'proto3'; enum Film { Up = 0; Heat = 1; }");
        JsonNode ids = add(
                "viewers-value",
                "PROTOBUF",
                "syntax = 'proto3'; import 'films.proto'; message Other {} message Person { string id = 1; repeated Film films = 2; }",
                reference("films.proto", "films.proto"));
        long globalId = ids.get("globalId").asLong();
        ByteString ann = new ProtoBytes().text(1, "ann").whole(2, 1).bytes();
        ByteString name = new ProtoBytes().text(1, "Person").bytes();
        byte[] named = ByteString.copyFrom(new byte[] {(byte) name.size()})
                .concat(name)
                .concat(ann)
                .toByteArray();

        assertThat(List.of(
                        decode(
                                ann.toByteArray(),
                                header("value.globalId", globalId).add("apicurio.protobuf.type", json("Person"))),
                        decode(prefixed(globalId, named), new RecordHeaders())))
                .containsOnly(ANN_EVENT);
    }

    @Test
    void aKeyIsReadByItsArtifactsTypeWhereTheSchemasTextCouldBeEither() throws Exception {
        long avro = add("a-key", "AVRO", "{'type': 'string'}").get("globalId").asLong();
        long json = add("j-key", "JSON", "{'type': 'string'}").get("globalId").asLong();

        assertThat(decoder.id(avro(avroSchema("'string'"), "'bob'"), null, header("key.globalId", avro)))
                .isEqualTo("bob");
        assertThat(decoder.id(json("'bob'"), null, header("key.globalId", json)))
                .isEqualTo("bob");
    }

    @Test
    void anUnknownIdIsAVerdictAndAWrongAddressIsNone() {
        assertThatThrownBy(() -> decode(ANN, header("value.globalId", 999)))
                .isInstanceOf(InvalidEventException.class)
                .hasMessageEndingWith("Apicurio's own framing, and the registry has no schema with the globalId 999");
        assertThatThrownBy(() -> decode(Framing.frame(999, ANN), new RecordHeaders()))
                .isInstanceOf(InvalidEventException.class)
                .hasMessageEndingWith("no schema at /schemas/ids/999");
        assertThatThrownBy(() -> client("/ccompat/v99", Map.of()).avroSchema(1))
                .isInstanceOf(RegistryUnavailableException.class);
    }

    @Test
    void theOutputsSchemaIsRegisteredAndThenFoundWithoutWriting() {
        Schema list = NeighborList.getClassSchema();
        int id = client("/ccompat/v6", Map.of()).register("lists-value", list);
        SchemaRegistry reader = client("/ccompat/v6", Map.of("auto.register.schemas", "false"));

        assertThat(reader.register("lists-value", list)).isEqualTo(id);
        assertThat(reader.avroSchema(id)).isEqualTo(list);
        assertThatThrownBy(() -> reader.register("other-value", list)).hasMessageContaining("lacks Kith's schema");
    }

    private Event decode(byte[] value, Headers headers) {
        return decoder.decode(null, value, headers, PEOPLE);
    }

    private static Headers header(String name, long id) {
        return new RecordHeaders()
                .add("apicurio." + name, ByteBuffer.allocate(8).putLong(id).array());
    }

    private static byte[] prefixed(long globalId, byte[] payload) {
        return ByteBuffer.allocate(9 + payload.length)
                .put((byte) 0)
                .putLong(globalId)
                .put(payload)
                .array();
    }

    private static SchemaRegistry client(String api, Map<String, String> kafka) {
        return new SchemaRegistry(new RegistrySettings(apis + api, kafka));
    }

    private static Object reference(String name, String artifact) {
        return Map.of("name", name, "groupId", "shop", "artifactId", artifact, "version", "1");
    }

    private static JsonNode add(String artifact, String type, String text, Object... references)
            throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(apis + "/registry/v2/groups/shop/artifacts"))
                .headers(
                        "X-Registry-ArtifactId",
                        artifact,
                        "X-Registry-ArtifactType",
                        type,
                        "Content-Type",
                        "application/create.extended+json")
                .POST(HttpRequest.BodyPublishers.ofString(
                        JSON.writeValueAsString(Map.of("content", text.replace('\'', '"'), "references", references))))
                .version(HttpClient.Version.HTTP_1_1)
                .build();
        HttpResponse<String> reply = HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
        return JSON.readTree(reply.body());
    }
}
