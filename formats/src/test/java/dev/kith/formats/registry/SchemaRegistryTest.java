package dev.kith.formats.registry;

import static dev.kith.formats.events.Samples.avroSchema;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.kith.engine.limits.InvalidEventException;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.apache.avro.Schema;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaRegistryTest {
    private static final Schema POINT =
            avroSchema("{'type': 'record', 'name': 'Point', 'fields': [{'name': 'x', 'type': 'int'}]}");

    @AutoClose
    private final TestRegistry server = TestRegistry.start();

    @Test
    void aRegisteredSchemaIsFetchedOnce() {
        SchemaRegistry registry = server.client();
        int id = registry.register("my topic-value", POINT);
        assertThat(registry.avroSchema(id)).isEqualTo(POINT);
        assertThat(registry.avroSchema(id)).isEqualTo(POINT);
        assertThat(server.requests()).isEqualTo(2);
    }

    @Test
    void anIncompatibleSchemaIsRefusedForGood() {
        server.register("t", avroSchema("'string'"));
        assertThatThrownBy(() -> server.client().register("t", POINT))
                .isInstanceOf(RegistryRefusedException.class)
                .hasMessageContaining("subject t: The schema is incompatible");
    }

    @Test
    void aSchemaMayBuildOnOthers() {
        server.register("point", POINT);
        ObjectNode entry =
                JsonNodeFactory.instance.objectNode().put("schema", "{\"type\": \"array\", \"items\": \"Point\"}");
        entry.putArray("references")
                .addObject()
                .put("name", "Point")
                .put("subject", "point")
                .put("version", 1);
        assertThat(server.client().avroSchema(server.register("path", entry))).isEqualTo(Schema.createArray(POINT));
    }

    @Test
    void onlyTheRegistrysOwnVerdictMakesASchemaUnknown() {
        assertThatThrownBy(() -> server.client().avroSchema(5)).isInstanceOf(InvalidEventException.class);
        assertThatThrownBy(() -> client(server.url() + "/wrong", Map.of()).avroSchema(5))
                .isInstanceOf(RegistryUnavailableException.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 302, 404, 429, 500, 503})
    void anAnswerFromAProxyIsAnOutage(int status) {
        SchemaRegistry registry = server.client();
        registry.register("t", POINT);
        server.answerAllWith(status);
        assertThatThrownBy(() -> registry.avroSchema(1))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageContaining("HTTP " + status);
    }

    @Test
    void afterAFailureTheNextAddressIsTried() {
        int id = server.register("t", POINT);
        try (TestRegistry failing = TestRegistry.start()) {
            failing.setAvailable(false);
            SchemaRegistry registry = client(failing.url() + "," + server.url() + "/", Map.of());
            assertThatThrownBy(() -> registry.avroSchema(id)).hasMessageContaining(failing.url());
            assertThat(registry.avroSchema(id)).isEqualTo(POINT);
        }
    }

    @Test
    void credentialsComeFromTheAddressOrTheClientSettings() {
        int id = server.register("t", POINT);
        server.requireAuthorization("Basic a2l0aDpwQHNz");
        assertThat(client(server.url().replace("//", "//kith:p%40ss@"), Map.of())
                        .avroSchema(id))
                .isEqualTo(POINT);
        assertThat(client(server.url(), Map.of("basic.auth.user.info", "kith:p@ss"))
                        .avroSchema(id))
                .isEqualTo(POINT);
        server.requireAuthorization("Bearer t0ken");
        assertThat(client(server.url(), Map.of("bearer.auth.token", "t0ken")).avroSchema(id))
                .isEqualTo(POINT);
    }

    @Test
    void noMessageShowsAPassword() {
        server.requireAuthorization("Basic other");
        String url = server.url().replace("//", "//kith:hunter2@");
        assertThatThrownBy(() -> client(url, Map.of()).avroSchema(1))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessage("the schema registry at " + server.url() + " refused Kith's credentials (HTTP 401)");
        assertThatThrownBy(() -> client(url.replace("hunter2", "hunter 2"), Map.of()))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageNotContaining("hunter")
                .hasNoCause();
        assertThat(new RegistrySettings(url, Map.of()).toString()).doesNotContain("hunter2");
    }

    @Test
    void tlsTrustsOnlyTheGivenStore(@TempDir Path folder) throws Exception {
        Path store = folder.resolve("registry.p12");
        try (TestRegistry secure = TestRegistry.startWithTls(selfSigned(store, "changeit"))) {
            int id = secure.register("t", POINT);
            Map<String, String> trust = Map.of(
                    "schema.registry.ssl.truststore.location", store.toString(),
                    "schema.registry.ssl.truststore.type", "PKCS12",
                    "schema.registry.ssl.truststore.password", "changeit");
            assertThatThrownBy(() -> secure.client().avroSchema(id)).isInstanceOf(RegistryUnavailableException.class);
            assertThat(client(secure.url(), trust).avroSchema(id)).isEqualTo(POINT);
        }
    }

    private static SchemaRegistry client(String url, Map<String, String> kafka) {
        return new SchemaRegistry(new RegistrySettings(url, kafka));
    }

    private static SSLContext selfSigned(Path store, String password) throws Exception {
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        Process process = new ProcessBuilder(
                        keytool,
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=registry",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        store.toString(),
                        "-storepass",
                        password)
                .start();
        assertThat(process.waitFor()).isZero();
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(KeyStore.getInstance(store.toFile(), password.toCharArray()), password.toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), null, null);
        return tls;
    }
}
