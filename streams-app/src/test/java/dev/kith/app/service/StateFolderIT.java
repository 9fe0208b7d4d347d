package dev.kith.app.service;

import static dev.kith.app.service.TestApplication.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.app.store.Section;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Test;

class StateFolderIT extends OnSharedBroker {
    @Test
    @Concurrently
    void anOldStateFolderBringsNoNodeBackWhoseTombstoneWasCompactedAway() {
        app.start("old");
        app.send(points.churn(40, 20));
        app.send(List.of(points.put("gone", 5, 5)));
        app.settle();
        app.close();

        app.start("other");
        app.send(List.of(points.delete("gone")));
        app.settle();
        compactAway(Section.PROFILES.key("gone").get());
        app.close();

        KafkaGraphService service = app.start("old");
        app.send(List.of(points.put("beside", 5, 5.01f)));

        app.assertSettlesOn(points);
        assertThat(service.profile("gone")).isNull();
    }

    @Test
    @Concurrently
    void aStateFolderThatIsOnlyBehindIsKept() throws IOException {
        app.start("old");
        app.send(points.churn(40, 20));
        app.settle();
        app.close();
        Path witness = Files.createFile(storeFolder("old").resolve("witness"));
        app.start("other");
        app.send(points.churn(40, 20));
        app.settle();
        app.close();

        app.start("old");

        app.assertSettlesOn(points);
        assertThat(witness).exists();
    }

    @Test
    @Concurrently
    void aStateFolderThatIsDeletedUnderARunningInstanceIsRestored() throws IOException {
        app.start("a");
        app.send(points.churn(40, 20));
        app.settle();

        Path folder = app.settings("a").stateDir();
        Files.move(folder, folder.resolveSibling("gone"));
        app.send(points.churn(40, 20));

        patiently().until(() -> Files.exists(app.settings("a").stateMarker()));
        assertThat(app.assertSettlesOn(points).repeats()).isZero();
        assertThat(app.eventsProcessed()).isEqualTo(80);
    }

    @Test
    @Concurrently
    void aDamagedStateFolderIsNamedWithItsRemedy() throws IOException {
        app.start("a");
        app.send(points.churn(40, 20));
        app.settle();
        app.close();
        Files.writeString(storeFolder("a").resolve("CURRENT"), "garbage");

        assertThatThrownBy(() -> app.start("a")).hasMessageContaining("is damaged, delete it");
        Utils.delete(app.settings("a").stateDir().toFile());
        app.start("a");
        app.assertSettlesOn(points);
    }

    private Path storeFolder(String instance) throws IOException {
        try (Stream<Path> files = Files.walk(app.settings(instance).stateDir())) {
            return files.filter(file -> file.endsWith(app.topics(1).store()))
                    .findAny()
                    .orElseThrow();
        }
    }

    /** Afterwards the topic's settings are the usual ones again, and tell nothing. */
    private void compactAway(byte[] key) {
        String changelog = app.topics(1).changelog();
        Operator operator = app.operator();
        operator.configureBrokers(Map.of("log.cleaner.backoff.ms", "200"));
        operator.configure(
                changelog, Map.of("segment.ms", "100", "delete.retention.ms", "1", "min.cleanable.dirty.ratio", "0.0"));
        patiently().until(() -> {
            app.send(List.of(points.put("moving", points.size(), (float) (System.nanoTime() % 1000))));
            return app.read(changelog).stream().noneMatch(record -> Arrays.equals(record.key(), key));
        });
        operator.configure(changelog, Map.of("segment.ms", "604800000", "delete.retention.ms", "86400000"));
        app.settle();
    }
}
