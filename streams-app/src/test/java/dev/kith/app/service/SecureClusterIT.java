package dev.kith.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.app.broker.EmbeddedBroker;
import dev.kith.app.topology.Points;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A broker that takes only SASL over TLS, so a client that missed a setting could not connect. */
class SecureClusterIT {
    private static final String PASSWORD = "sasl-s3cret";
    private static final String STORE_PASSWORD = "store-s3cret";
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";

    private static EmbeddedBroker broker;
    private static Map<String, String> security;

    private TestApplication app;

    @BeforeAll
    static void startBroker(@TempDir Path folder) throws IOException, InterruptedException {
        String keys = selfSignedKeys(folder).toString();
        security = Map.of(
                "security.protocol",
                "SASL_SSL",
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                login(PASSWORD) + ";",
                "ssl.truststore.location",
                keys,
                "ssl.truststore.password",
                STORE_PASSWORD);
        Map<String, String> settings = new HashMap<>();
        settings.put("listener.security.protocol.map", "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT");
        settings.put("sasl.enabled.mechanisms", "PLAIN");
        settings.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
        settings.put(
                "listener.name.client.plain.sasl.jaas.config", login(PASSWORD) + " user_kith=\"" + PASSWORD + "\";");
        for (String store : List.of("ssl.keystore", "ssl.truststore")) {
            settings.put(store + ".location", keys);
            settings.put(store + ".password", STORE_PASSWORD);
        }
        broker = EmbeddedBroker.start(folder, 0, settings);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @BeforeEach
    void createApplication(@TempDir Path folder) {
        app = new TestApplication(broker.bootstrapServers(), folder);
        app.kafka.putAll(security);
    }

    @AfterEach
    void stopInstances() {
        app.close();
    }

    @Test
    void everyClientLogsInAndNoSecretIsLogged() {
        Points points = new Points(1);
        app.kafka.put("basic.auth.user.info", "kith:registry-s3cret");
        try (CapturedLog log = new CapturedLog()) {
            app.start("a");
            app.send(points.churn(30, 20));
            app.settle();
            app.close();
            app.migrate = true;
            app.graph.shards(2);
            app.start("a");
            app.assertSettlesOn(points);

            assertThat(String.join("\n", log.lines))
                    .contains("sasl.jaas.config")
                    .doesNotContain("s3cret");
        }
        assertThat(app.settings("a").toString()).doesNotContain("s3cret");
    }

    @Test
    void aWrongPasswordIsOneSentence() {
        app.kafka.put("sasl.jaas.config", login("wrong-s3cret") + ";");

        assertThatThrownBy(() -> app.start("a"))
                .hasMessageStartingWith("Could not log in to Kafka at " + broker.bootstrapServers())
                .hasMessageNotContaining("s3cret");
    }

    @Test
    void aMalformedLoginIsNotQuoted() {
        app.kafka.put("sasl.jaas.config", LOGIN + "username=kith password=my s3cret;");

        assertThatThrownBy(() -> app.start("a"))
                .hasMessage("The Kafka settings cannot be used: sasl.jaas.config is not a valid JAAS entry.")
                .hasNoCause();
    }

    private static String login(String password) {
        return LOGIN + "username=\"kith\" password=\"" + password + "\"";
    }

    private static Path selfSignedKeys(Path folder) throws IOException, InterruptedException {
        Path keys = folder.resolve("keys.p12");
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
        command.addAll(List.of("-genkeypair", "-keyalg", "EC", "-dname", "CN=broker", "-ext", "SAN=ip:127.0.0.1"));
        command.addAll(List.of("-keystore", keys.toString(), "-storepass", STORE_PASSWORD));
        Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
        byte[] output = keytool.getInputStream().readAllBytes();
        assertThat(keytool.waitFor())
                .as("keytool, which said %s", new String(output, UTF_8))
                .isZero();
        return keys;
    }
}
