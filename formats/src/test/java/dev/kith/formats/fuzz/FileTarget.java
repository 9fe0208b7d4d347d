package dev.kith.formats.fuzz;

import static dev.kith.formats.files.SampleFiles.floats;
import static dev.kith.formats.files.SampleFiles.npy;
import static dev.kith.formats.files.SampleFiles.npz;

import dev.kith.engine.profile.ProfileSchema;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.events.Samples;
import dev.kith.formats.files.EventFile;
import dev.kith.formats.files.SampleParquet;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** A whole file, read as {@code build} and {@code send} do. */
record FileTarget(ProfileSchema schema, List<byte[]> seeds) implements Target {
    /** A few bytes of Parquet can rightly hold billions of equal rows. */
    private static final int MOST_ROWS = 2000;

    private static final class Enough extends RuntimeException {}

    static FileTarget text() {
        return new FileTarget(
                Samples.schema("v"),
                Target.utf8(
                        "id,v,labels\r\né,\"[0.5, 1]\",A|B\r\nb,[1, 2],\"x\"\"\ny\"\r\n",
                        "Title\n\nID;v;note\na;1.234,5;\"7\\\" disc\"\n;;\n# end\nTotal;2;",
                        "id\tnote\tv\na\t\"open\tx\nb\tshut\"\ty\n",
                        "id|_op|_add.v\na|patch|1\nb|delete|\n",
                        "2 2\nthé 0.5 -1\nb 1e-3 2\n"));
    }

    static FileTarget numpy() {
        byte[] matrix = npy("<f4", false, "2, 2", floats(1, 2, 3, 4));
        return new FileTarget(
                Samples.schema("v"),
                List.of(
                        matrix,
                        npy(">f2", true, "2, 2, 2", floats(1, 2, 3, 4)),
                        npy("<u8", false, "1, 2", floats(1, 2, 3, 4)),
                        npz(Map.of("v", matrix, "ids", npy("|S2", false, "2,", new byte[] {'a', 0, 'b', 'c'})))));
    }

    static FileTarget parquet() {
        return new FileTarget(Samples.schema("v,tags,about.age"), SampleParquet.variety());
    }

    @Override
    public void parse(byte[] input) {
        AtomicInteger rows = new AtomicInteger();
        Runnable count = () -> {
            if (rows.incrementAndGet() % MOST_ROWS == 0) {
                throw new Enough();
            }
        };
        try (EventFile built = open(input);
                EventFile sent = open(input)) {
            built.forEachEvent(() -> schema, event -> count.run(), fault -> {
                Target.requireClear(fault);
                count.run();
            });
            sent.forEachRecord(null, (key, value) -> count.run(), EventFile.STOP);
        } catch (Enough e) {
            // what follows is more of the same
        }
    }

    private static EventFile open(byte[] input) {
        return EventFile.open(new ByteArrayInputStream(input), "f", EventSettings.DEFAULT);
    }
}
