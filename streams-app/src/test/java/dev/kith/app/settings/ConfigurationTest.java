package dev.kith.app.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigurationTest {
    @TempDir
    Path folder;

    @Test
    void aFlagBeatsAVariableWhichBeatsTheFile() throws IOException {
        Configuration config = new Configuration(List.of(
                Layer.ofFlags(Map.of("top-k", "1", "kafka.linger.ms", "1")),
                Layer.ofVariables(Map.of(
                        "KITH_TOP_K", "2", "KITH_SHARDS", "2", "KITH_KAFKA_LINGER_MS", "2", "KITH_KAFKA_ACKS", "all")),
                file("top-k=3\nshards=3\nrandom-joins = 3 \nkafka.acks=0\nkafka.retries=3")));

        assertThat(config.get(Settings.TOP_K)).isEqualTo(1);
        assertThat(config.get(Settings.SHARDS)).isEqualTo(2);
        assertThat(config.get(Settings.RANDOM_JOINS)).isEqualTo(3);
        assertThat(config.get(Settings.MAX_ITERATIONS)).isEqualTo(100);
        assertThat(config.kafka()).isEqualTo(Map.of("linger.ms", "1", "acks", "all", "retries", "3"));
    }

    @Test
    void ofTwoRivalSettingsTheOneWithPrecedenceStays() throws IOException {
        Configuration config = new Configuration(
                        List.of(Layer.ofFlags(Map.of("embedded", "data")), file("bootstrap-servers=k:9092\ntop-k=3")))
                .preferring(Settings.BOOTSTRAP_SERVERS, Settings.EMBEDDED);

        assertThat(config.find(Settings.EMBEDDED)).contains(Path.of("data"));
        assertThat(config.find(Settings.BOOTSTRAP_SERVERS)).isEmpty();
        assertThat(config.get(Settings.TOP_K)).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    top-k              | 0
                    top-k              | 501
                    top-k              | 2.5
                    similarity-cutoff  | NaN
                    similarity-cutoff  | 1.01
                    sample-rate        | 0
                    sample-rate        | 0.5f
                    target-recall      | 98
                    initial-sampler    | best
                    recompute-interval | 5
                    recompute-interval | 0s
                    recompute-interval | 9999999999999999d
                    memory-budget      | -1m
                    memory-budget      | 99999999999t
                    http               | localhost
                    http               | localhost:65536
                    bootstrap-servers  | kafka
                    input-topic        | two words
                    input-topic        | ..
                    node-labels        | a,,b
                    node-properties    | a:COSINE:1:2
                    dimensions         | a=16385
                    combine            | latitude,longitude
                    collect            | films=a,b
                    no-auth            | perhaps
                    """)
    void aWrongValueIsRefusedByName(String name, String value) {
        assertThatThrownBy(() -> flags(Map.of(name, value)))
                .isInstanceOf(SettingException.class)
                .hasMessageStartingWith("--" + name + " must be ")
                .hasMessageEndingWith("not '" + value + "'");
    }

    @Test
    void valuesAreReadAsPeopleWriteThem() {
        Configuration config = flags(Map.of(
                "memory-budget", "1.5 GiB",
                "recompute-interval", "15m",
                "target-recall", "OFF",
                "http", "[::1]:9000",
                "advertised-http", "9001",
                "combine", "position=latitude, longitude;size=w,h"));

        assertThat(config.get(Settings.MEMORY_BUDGET)).isEqualTo(3L << 29);
        assertThat(config.get(Settings.RECOMPUTE_INTERVAL)).contains(Duration.ofMinutes(15));
        assertThat(config.get(Settings.TARGET_RECALL)).isEmpty();
        assertThat(config.get(Settings.HTTP))
                .isEqualTo(new Address("::1", 9000))
                .hasToString("[::1]:9000");
        assertThat(config.get(Settings.ADVERTISED_HTTP)).hasToString("127.0.0.1:9001");
        assertThat(config.get(Settings.COMBINE))
                .isEqualTo(Map.of("position", List.of("latitude", "longitude"), "size", List.of("w", "h")));
    }

    @Test
    void anUnknownKeyOrAMisspelledVariableIsRefusedWithTheNearestName() {
        assertThatThrownBy(() -> file("topK=5")).hasMessageContainingAll("topK in ", "did you mean top-k?");
        assertThatThrownBy(() -> file("color=red")).hasMessageEndingWith("is not a setting");
        assertThatThrownBy(() -> Layer.ofVariables(Map.of("KITH_SHRADS", "2")))
                .hasMessage("KITH_SHRADS is not a setting; did you mean KITH_SHARDS?");
        assertThatThrownBy(() -> Layer.ofVariables(Map.of("KITH_EMBEDED_PORT", "9000")))
                .hasMessageEndingWith("did you mean KITH_EMBEDDED_PORT?");
    }

    @Test
    void emptyVariablesAndThoseThatKubernetesSetsAreNotSettings() {
        Layer layer = Layer.ofVariables(Map.of(
                "KITH_API_TOKEN", "",
                "KITH_PORT", "tcp://10.0.0.1:8080",
                "KITH_SERVICE_HOST", "10.0.0.1",
                "KITH_KAFKA_PORT_9092_TCP_ADDR", "10.0.0.2",
                "KITH_EMBEDDED_PORT", "9000"));

        assertThat(layer.values()).isEqualTo(Map.of("embedded-port", "9000"));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "ISO-8859-1, false"})
    void aConfigFileIsReadAsEditorsSaveIt(Charset charset, boolean marked) throws IOException {
        String text = (marked ? "\uFEFF" : "") + "id-field=größe\r\n";

        Layer layer = Layer.ofFile(Files.writeString(folder.resolve("saved.properties"), text, charset));

        assertThat(layer.values()).isEqualTo(Map.of("id-field", "größe"));
    }

    @Test
    void quotesAroundAWholeValueInAConfigFileAreDropped() throws IOException {
        String text = """
                node-properties = "a:COSINE,b"\s
                top-k='5'
                id-field="a" or "b"
                kafka.sasl.jaas.config='Module required password="x";'
                """;

        assertThat(Layer.ofFile(Files.writeString(folder.resolve("quoted.properties"), text))
                        .values())
                .isEqualTo(Map.of(
                        "node-properties",
                        "a:COSINE,b",
                        "top-k",
                        "5",
                        "id-field",
                        "\"a\" or \"b\"",
                        "kafka.sasl.jaas.config",
                        "Module required password=\"x\";"));
    }

    @Test
    void noSecretIsDescribed() {
        Configuration config = flags(Map.of(
                "api-token", "hunter2",
                "schema-registry-url", "https://kith:hun@ter2@registry:8081",
                "kafka.sasl.jaas.config", "Module required password=\"hunter2\";",
                "kafka.ssl.key.password", "123456",
                "kafka.some.plugin.phrase", "hunter2",
                "kafka.security.protocol", "SASL_SSL",
                "kafka.num.standby.replicas", "1"));

        Map<String, Object> shown = config.describe(List.of(Setting.Group.values()));

        assertThat(shown.toString()).doesNotContain("ter2", "123456");
        assertThat(shown)
                .containsEntry("schema-registry-url", "https://[hidden]@registry:8081")
                .containsEntry("kafka.security.protocol", "SASL_SSL")
                .containsEntry("kafka.num.standby.replicas", "1")
                .containsEntry("top-k", 10)
                .containsEntry("target-recall", 0.98);
    }

    @ParameterizedTest
    @CsvSource({"api-token, hunter2 again", "schema-registry-url, kith:hunter2@registry", "http, kith:hunter2@host:1"})
    void aRefusedSecretIsNotRepeated(String name, String value) {
        assertThatThrownBy(() -> flags(Map.of(name, value)))
                .hasMessageContaining(name)
                .hasMessageNotContaining("hunter2");
    }

    static Configuration flags(Map<String, String> values) {
        return new Configuration(List.of(Layer.ofFlags(values)));
    }

    private Layer file(String text) throws IOException {
        return Layer.ofFile(Files.writeString(folder.resolve("kith.properties"), text));
    }
}
