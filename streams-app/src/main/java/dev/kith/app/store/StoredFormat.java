package dev.kith.app.store;

import dev.kith.avro.internal.RoutedEvent;
import dev.kith.avro.internal.ShardBatch;
import dev.kith.avro.internal.StoredCounts;
import dev.kith.avro.internal.StoredLedger;
import dev.kith.avro.internal.StoredList;
import dev.kith.avro.internal.StoredManifest;
import dev.kith.avro.internal.StoredPatch;
import dev.kith.avro.internal.StoredProfile;
import dev.kith.avro.internal.StoredRow;
import dev.kith.avro.internal.StoredSources;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;

/**
 * The bytes of a record that only Kith reads: a format version, then Avro's binary encoding. A release that changes one
 * of these schemas raises the version, and keeps the earlier schemas in {@link EarlierSchemas}. Avro resolves an older
 * record against today's schema, so a new field needs a default, and a new enum symbol needs nothing. Thread-safe.
 */
public final class StoredFormat<T extends SpecificRecord> {
    public static final StoredFormat<RoutedEvent> ROUTED_EVENT = new StoredFormat<>(RoutedEvent.getClassSchema());
    public static final StoredFormat<StoredManifest> MANIFEST = new StoredFormat<>(StoredManifest.getClassSchema());
    static final StoredFormat<StoredProfile> PROFILE = new StoredFormat<>(StoredProfile.getClassSchema());
    static final StoredFormat<StoredPatch> PATCH = new StoredFormat<>(StoredPatch.getClassSchema());
    static final StoredFormat<StoredRow> ROW = new StoredFormat<>(StoredRow.getClassSchema());
    static final StoredFormat<StoredSources> SOURCES = new StoredFormat<>(StoredSources.getClassSchema());
    static final StoredFormat<StoredList> LIST = new StoredFormat<>(StoredList.getClassSchema());
    static final StoredFormat<StoredCounts> COUNTS = new StoredFormat<>(StoredCounts.getClassSchema());
    static final StoredFormat<StoredLedger> LEDGER = new StoredFormat<>(StoredLedger.getClassSchema());
    static final StoredFormat<ShardBatch> BATCH = new StoredFormat<>(ShardBatch.getClassSchema());

    static final byte VERSION = 2;

    /** Most records are small, and each gets a buffer of its own. */
    private static final EncoderFactory ENCODERS = new EncoderFactory().configureBufferSize(256);

    private final DatumWriter<T> writer;

    /** By format version; a record that is younger than a format has no reader for it. */
    private final Map<Integer, DatumReader<T>> readers = new HashMap<>();

    private StoredFormat(Schema schema) {
        SpecificData model = new SpecificData();
        model.setCustomCoders(true);
        writer = new SpecificDatumWriter<>(schema, model);
        readers.put((int) VERSION, new SpecificDatumReader<>(schema, schema, model));
        EarlierSchemas.of(schema)
                .forEach((version, earlier) ->
                        readers.put(version, new SpecificDatumReader<>(earlier, schema, new SpecificData())));
    }

    public byte[] write(T record) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(512);
        bytes.write(VERSION);
        try {
            BinaryEncoder encoder = ENCODERS.binaryEncoder(bytes, null);
            writer.write(record, encoder);
            encoder.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public T read(byte[] bytes) {
        DatumReader<T> reader = bytes.length == 0 ? null : readers.get((int) bytes[0]);
        if (reader == null) {
            throw new IllegalStateException("a stored record has a format that this release of Kith does not know;"
                    + " run the release that wrote it, or a later one");
        }
        try {
            return reader.read(null, DecoderFactory.get().binaryDecoder(bytes, 1, bytes.length - 1, null));
        } catch (IOException e) {
            throw new UncheckedIOException("a stored record is damaged", e);
        }
    }
}
