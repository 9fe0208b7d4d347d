package dev.kith.app.service;

import dev.kith.app.broker.EmbeddedBroker;
import dev.kith.app.cli.Program;
import java.io.IOException;
import java.nio.file.Path;

/** An application on a broker of its own, which can be stopped and started again. */
final class BrokerOutage implements AutoCloseable {
    final TestApplication app;

    private final Path folder;
    private final int port = Program.freePort();
    private EmbeddedBroker broker;

    BrokerOutage(Path folder) throws IOException {
        this.folder = folder;
        end();
        app = new TestApplication(broker.bootstrapServers(), folder);
    }

    void begin() {
        broker.close();
        broker = null;
    }

    void end() {
        if (broker == null) {
            broker = EmbeddedBroker.start(folder.resolve("broker"), port);
        }
    }

    @Override
    public void close() {
        end(); // an instance is slow to stop without its broker
        app.close();
        broker.close();
    }
}
