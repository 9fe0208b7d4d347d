package dev.kith.app.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;

/** The schemas that earlier releases stored their records with. Their files, one folder per format, never change. */
final class EarlierSchemas {
    /** Each after those that it refers to. */
    private static final Map<String, Schema> FORMAT_1 = load(
            "format-1",
            List.of(
                    "ScoredId",
                    "StoredProfile",
                    "StoredList",
                    "StoredLedger",
                    "StoredManifest",
                    "RoutedEvent",
                    "ShardBatch"));

    private EarlierSchemas() {}

    /** What this record looked like, by format version, in the earlier formats that had it. */
    static Map<Integer, Schema> of(Schema record) {
        Schema first = FORMAT_1.get(record.getFullName());
        return first == null ? Map.of() : Map.of(1, first);
    }

    private static Map<String, Schema> load(String folder, List<String> records) {
        Schema.Parser parser = new Schema.Parser();
        for (String record : records) {
            try (InputStream file = EarlierSchemas.class.getResourceAsStream(folder + "/" + record + ".avsc")) {
                parser.parse(file);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return parser.getTypes();
    }
}
