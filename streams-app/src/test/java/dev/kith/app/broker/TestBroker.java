package dev.kith.app.broker;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.apache.kafka.common.utils.Utils;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;

/**
 * One real broker for all tests of a JVM: the Kafka whose jars are in the folder {@code -Dkith.broker}, or else a
 * container where Docker runs, and the embedded broker elsewhere.
 */
public final class TestBroker {
    private static String bootstrapServers;

    private TestBroker() {}

    /** Starts the broker at the first call. It stops with the JVM. */
    public static synchronized String bootstrapServers() {
        if (bootstrapServers == null && KafkaNode.JARS != null) {
            bootstrapServers = fromJars();
        } else if (bootstrapServers == null) {
            bootstrapServers = DockerClientFactory.instance().isDockerAvailable() ? container() : embedded();
        }
        return bootstrapServers;
    }

    /** A name for a topic or an application that no other test uses. */
    public static String unique(String prefix) {
        return prefix + "-" + UUID.randomUUID().toString().substring(0, 8);
    }

    /** Its folder, with its log, stays until the next clean build. */
    private static String fromJars() {
        try {
            Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "broker");
            return KafkaCluster.start(folder, 1).bootstrapServers();
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException("the broker in " + KafkaNode.JARS + " did not start", e);
        }
    }

    private static String container() {
        KafkaContainer container = new KafkaContainer("apache/kafka:4.4.0");
        container.start();
        return container.getBootstrapServers();
    }

    private static String embedded() {
        try {
            Path folder = Files.createTempDirectory("kith-broker");
            EmbeddedBroker broker = EmbeddedBroker.start(folder, 0);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(broker, folder)));
            return broker.bootstrapServers();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void stop(EmbeddedBroker broker, Path folder) {
        broker.close();
        try {
            Utils.delete(folder.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
