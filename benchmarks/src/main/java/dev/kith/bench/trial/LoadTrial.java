package dev.kith.bench.trial;

import dev.kith.bench.runner.ProcessStatus;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.local.LocalGraph;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.files.EventFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Reads a file of vectors, as {@code kith build} does before it computes. With {@link #DROP}, no graph keeps them. */
public final class LoadTrial {
    public static final String DROP = "drop";

    private static final ProfileSchema SCHEMA =
            new ProfileSchema(List.of(Property.of("embedding", VectorMetric.COSINE)));

    private LoadTrial() {}

    /** The arguments are the file, and perhaps {@link #DROP}. */
    public static void main(String[] arguments) throws IOException {
        Meter meter = new Meter();
        try (LocalGraph graph = new LocalGraph(GraphSettings.builder(SCHEMA).build())) {
            Consumer<Event> sink = List.of(arguments).contains(DROP) ? event -> {} : graph::load;
            meter.put("rows", meter.time(() -> {
                long rows = read(Path.of(arguments[0]), sink);
                graph.settle();
                return rows;
            }));
        }
        meter.put("residentBytes", ProcessStatus.peakResidentBytes(Path.of("/proc/self/status")));
        meter.write();
    }

    private static long read(Path path, Consumer<Event> sink) {
        AtomicLong rows = new AtomicLong();
        try (EventFile file = EventFile.open(path, EventSettings.DEFAULT)) {
            file.forEachEvent(() -> SCHEMA, sink.andThen(event -> rows.incrementAndGet()), EventFile.STOP);
        }
        return rows.get();
    }
}
