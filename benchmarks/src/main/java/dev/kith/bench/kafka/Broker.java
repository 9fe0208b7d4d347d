package dev.kith.bench.kafka;

import dev.kith.app.broker.EmbeddedBroker;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** Kith's embedded broker as a process of its own. */
public final class Broker {
    static final String READY = "ready";

    private Broker() {}

    /** Takes a folder and a port, and runs until its standard input ends. */
    public static void main(String[] arguments) throws IOException {
        try (EmbeddedBroker broker = EmbeddedBroker.start(Path.of(arguments[0]), Integer.parseInt(arguments[1]))) {
            System.out.println(READY + " at " + broker.bootstrapServers());
            System.in.transferTo(OutputStream.nullOutputStream());
        }
    }
}
