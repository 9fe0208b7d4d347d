package dev.kith.app.service;

import dev.kith.app.broker.TestBroker;
import dev.kith.app.topology.Points;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an application of its own on the shared broker, and points to feed it. */
abstract class OnSharedBroker {
    final Points points = new Points(1);
    TestApplication app;

    @BeforeEach
    void createApplication(@TempDir Path folder) {
        app = new TestApplication(TestBroker.bootstrapServers(), folder);
    }

    @AfterEach
    void stopInstances() {
        app.close();
    }
}
