package dev.kith.formats.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.formats.registry.TestRegistry.Reply;
import dev.kith.formats.registry.TestRegistry.Request;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegistryAccountTest {
    private static final Schema POINT = point("As Kith has it.");

    @AutoClose
    private final TestRegistry server = TestRegistry.start();

    private final List<Request> requests = new CopyOnWriteArrayList<>();
    private final Map<String, String> kafka = new HashMap<>();

    @Test
    void oneTokenServesUntilItIsRevoked() {
        useOAuth(3600);
        kafka.put("bearer.auth.logical.cluster", "lsrc-1");
        kafka.put("schema.registry.bearer.auth.identity.pool.id", "pool-2");
        server.requireAuthorization("Bearer token-1");
        SchemaRegistry registry = client();
        int id = registry.register("t", POINT);
        registry.register("u", POINT);
        assertThat(tokenRequests()).singleElement().satisfies(request -> {
            assertThat(request.headers().getFirst("Authorization")).isEqualTo("Basic a2l0aDpzM2NyZXQ=");
            assertThat(request.body()).isEqualTo("grant_type=client_credentials&scope=read+write");
        });
        assertThat(requests.get(1).headers().getFirst("target-sr-cluster")).isEqualTo("lsrc-1");
        assertThat(requests.get(1).headers().getFirst("Confluent-Identity-Pool-Id"))
                .isEqualTo("pool-2");

        server.requireAuthorization("Bearer token-2");
        assertThatThrownBy(() -> registry.avroSchema(id)).isInstanceOf(RegistryUnavailableException.class);
        assertThat(registry.avroSchema(id)).isEqualTo(POINT);
    }

    @Test
    void aTokenIsRenewedBeforeItRunsOut() {
        useOAuth(0);
        SchemaRegistry registry = client();
        registry.avroSchema(registry.register("t", POINT));
        assertThat(tokenRequests()).hasSize(2);
    }

    @Test
    void aRefusalOfTheOAuthServerIsAnOutageThatShowsNoSecret() {
        useOAuth(3600);
        server.setQuirk(request -> new Reply(401, Map.of("error", "invalid_client s3cret")));
        assertThatThrownBy(() -> client().avroSchema(1))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessage(
                        "the OAuth server at %s/token gave no token for the schema registry (HTTP 401)", server.url());
    }

    @Test
    void credentialsMayBeInheritedFromTheKafkaLogin() {
        int id = server.register("t", POINT);
        kafka.put("basic.auth.credentials.source", "SASL_INHERIT");
        kafka.put("sasl.jaas.config", "some.Module required username=\"kith\" password=\"s3cret\";");
        server.requireAuthorization("Basic a2l0aDpzM2NyZXQ=");
        assertThat(client().avroSchema(id)).isEqualTo(POINT);

        useOAuth(3600);
        kafka.clear();
        kafka.put("bearer.auth.credentials.source", "SASL_OAUTHBEARER_INHERIT");
        kafka.put("sasl.oauthbearer.token.endpoint.url", server.url() + "/token");
        kafka.put("sasl.jaas.config", "some.Module required clientId=\"kith\" clientSecret=\"s3cret\";");
        server.requireAuthorization("Bearer token-1");
        assertThat(client().avroSchema(id)).isEqualTo(POINT);
        assertThat(requests.get(0).headers().getFirst("Authorization")).isEqualTo("Basic a2l0aDpzM2NyZXQ=");
    }

    @ParameterizedTest
    @CsvSource({
        "bearer.auth.credentials.source, OAUTHBEARER, needs bearer.auth.issuer.endpoint.url",
        "bearer.auth.credentials.source, CUSTOM, must be one of STATIC_TOKEN",
        "basic.auth.credentials.source, SASL_INHERIT, holds no valid entry",
        "bearer.auth.logical.cluster, two words, only visible ASCII"
    })
    void settingsThatCannotWorkAreRefusedAtOnce(String name, String value, String reason) {
        kafka.put(name, value);
        kafka.put("sasl.jaas.config", "some.Module s3cret;");
        assertThatThrownBy(this::client)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(reason)
                .hasMessageNotContaining("s3cret")
                .hasNoCause();
    }

    @Test
    void anAccountThatMayNotRegisterFindsTheSchemaEvenBehindALaterVersion() {
        int id = server.register("t", POINT);
        server.register("t", Schema.create(Schema.Type.LONG));
        server.allowOnlyReading(subject -> true);
        assertThat(client().register("t", POINT)).isEqualTo(id);
    }

    @Test
    void aCopyWithOtherDocumentationServesToo() {
        int id = server.register("t", point("As the platform team has it."));
        server.allowOnlyReading(subject -> true);
        assertThat(client().register("t", POINT)).isEqualTo(id);
    }

    @Test
    void aSchemaThatNobodyHasRegisteredIsNamed() {
        server.allowOnlyReading(subject -> true);
        assertThatThrownBy(() -> client().register("t", POINT))
                .isInstanceOf(RegistryRefusedException.class)
                .hasMessage("the subject t lacks Kith's schema, and Kith's account may not register it;"
                        + " register Point.avsc there");
    }

    @Test
    void anAccountWithoutAnyRightWaits() {
        server.allowOnlyReading(subject -> false);
        assertThatThrownBy(() -> client().register("t", POINT))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageContaining("the right to read t");
    }

    @Test
    void withoutAutomaticRegistrationNothingIsWritten() {
        kafka.put("auto.register.schemas", "false");
        assertThatThrownBy(() -> client().register("t", POINT)).hasMessageContaining("auto.register.schemas is false");
        int id = server.register("t", POINT);
        assertThat(client().register("t", POINT)).isEqualTo(id);
    }

    @Test
    void anIdAndItsReferencesAreReadInTheContextOfTheTopicsSubject() {
        int id = server.register("other-value", Schema.create(Schema.Type.LONG));
        server.register("point", Schema.createRecord("Point", null, null, false, List.of()));
        server.register(":.shop:point", POINT);
        Map<String, Object> inContext = Map.of(
                "subject", ":.shop:paths-value",
                "schema", "{\"type\": \"array\", \"items\": \"Point\"}",
                "references", List.of(Map.of("name", "Point", "subject", "point", "version", 1)));
        server.setQuirk(request -> "paths-value".equals(request.subject()) ? new Reply(200, inContext) : null);

        SchemaRegistry registry = client();
        assertThat(registry.schemaAt(new SchemaName(Framing.path(id), "paths-value")))
                .isEqualTo(new RegisteredSchema.Avro(Schema.createArray(POINT)));
        assertThat(registry.schemaAt(new SchemaName(Framing.path(id), "other-value")))
                .isEqualTo(new RegisteredSchema.Avro(Schema.create(Schema.Type.LONG)));
    }

    @ParameterizedTest
    @CsvSource({"40403", "40301", "404"})
    void aRegistryThatLooksOnlyUnderTheGivenSubjectIsAskedWithoutIt(int refusal) {
        int id = server.register("com.shop.Point", POINT);
        server.setQuirk(request -> request.subject() == null ? null : Reply.error(refusal, "Not under this subject"));
        assertThat(client().schemaAt(new SchemaName(Framing.path(id), "items-value")))
                .isEqualTo(new RegisteredSchema.Avro(POINT));
    }

    @Test
    void aHostNameThatTlsCannotCheckIsRefusedWithItsCause() {
        assertThatThrownBy(() -> new SchemaRegistry(new RegistrySettings("https://kith:s3cret@my_registry", Map.of())))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageEndingWith("use a name without _");
    }

    private void useOAuth(int lifeSeconds) {
        kafka.put("bearer.auth.credentials.source", "OAUTHBEARER");
        kafka.put("bearer.auth.issuer.endpoint.url", server.url() + "/token");
        kafka.put("bearer.auth.client.id", "kith");
        kafka.put("bearer.auth.client.secret", "s3cret");
        kafka.put("bearer.auth.scope", "read write");
        server.setQuirk(request -> {
            requests.add(request);
            return request.path().equals("/token")
                    ? new Reply(
                            200,
                            Map.of("access_token", "token-" + tokenRequests().size(), "expires_in", lifeSeconds))
                    : null;
        });
    }

    private List<Request> tokenRequests() {
        return requests.stream()
                .filter(request -> request.path().equals("/token"))
                .toList();
    }

    private SchemaRegistry client() {
        return new SchemaRegistry(new RegistrySettings(server.url(), kafka));
    }

    private static Schema point(String doc) {
        return SchemaBuilder.record("Point").doc(doc).fields().requiredInt("x").endRecord();
    }
}
