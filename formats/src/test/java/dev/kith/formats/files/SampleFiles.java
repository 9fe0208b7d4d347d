package dev.kith.formats.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.formats.OneInput;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.events.Samples;
import dev.kith.formats.rows.InvalidFileException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;

/** Builds small files in memory, and reads them. */
public final class SampleFiles {
    static final Schema PERSON = Samples.avroSchema("""
            {'type': 'record', 'name': 'Person', 'fields': [
              {'name': 'id', 'type': 'string'}, {'name': 'age', 'type': ['null', 'double']},
              {'name': 'note', 'type': 'bytes'}, {'name': 'films', 'type': {'type': 'array', 'items': 'long'}},
              {'name': 'embedding', 'type': {'type': 'array', 'items': 'float'}}]}""");

    private SampleFiles() {}

    static List<Event> read(byte[] file, ProfileSchema schema) {
        return read(file, EventSettings.DEFAULT, schema, EventFile.STOP);
    }

    static List<Event> read(
            byte[] file, EventSettings settings, ProfileSchema schema, Consumer<InvalidFileException> onBadRow) {
        List<Event> events = new ArrayList<>();
        try (EventFile in = EventFile.open(new ByteArrayInputStream(file), "f", settings)) {
            in.forEachEvent(() -> schema, events::add, onBadRow);
        }
        return events;
    }

    static List<Event> read(Path path, EventSettings settings, ProfileSchema schema) {
        List<Event> events = new ArrayList<>();
        try (EventFile in = EventFile.open(path, settings)) {
            in.forEachEvent(() -> schema, events::add, EventFile.STOP);
        }
        return events;
    }

    /** Reads as a graph does, whose first values decide its metrics. */
    static ProfileSchema decide(byte[] file, ProfileSchema schema) {
        AtomicReference<ProfileSchema> decided = new AtomicReference<>(schema);
        try (EventFile in = EventFile.open(new ByteArrayInputStream(file), "f", EventSettings.DEFAULT)) {
            in.forEachEvent(
                    decided::get, event -> decided.set(decided.get().admit(event.applyTo(null))), EventFile.STOP);
        }
        return decided.get();
    }

    /** The events that a service decodes from what a sender, with or without a schema, makes of the file. */
    static List<Event> send(byte[] file, EventSettings settings, ProfileSchema senders, ProfileSchema services) {
        OneInput decoder = new OneInput(settings, null);
        List<Event> events = new ArrayList<>();
        try (EventFile in = EventFile.open(new ByteArrayInputStream(file), "f", settings)) {
            in.forEachRecord(
                    senders, (key, value) -> events.add(Samples.decode(decoder, key, value, services)), EventFile.STOP);
        }
        return events;
    }

    static void assertReadAndSent(byte[] file, ProfileSchema schema, Event... expected) {
        assertReadAndSent(file, EventSettings.DEFAULT, schema, expected);
    }

    static void assertReadAndSent(byte[] file, EventSettings settings, ProfileSchema schema, Event... expected) {
        assertThat(read(file, settings, schema, EventFile.STOP)).containsExactly(expected);
        assertThat(send(file, settings, schema, schema))
                .as("sent with the schema")
                .containsExactly(expected);
        assertThat(send(file, settings, null, schema)).as("sent without it").containsExactly(expected);
    }

    /** A table in which the node a has each cell in turn as its x. */
    static byte[] column(String separator, String... cells) {
        StringBuilder table = new StringBuilder("id" + separator + "x");
        for (String cell : cells) {
            table.append("\na")
                    .append(separator)
                    .append('"')
                    .append(cell.replace("\"", "\"\""))
                    .append('"');
        }
        return table.toString().getBytes(UTF_8);
    }

    public static byte[] npz(Map<String, byte[]> arrays) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> array : new TreeMap<>(arrays).entrySet()) {
                ZipEntry entry = new ZipEntry(array.getKey() + ".npy");
                entry.setTimeLocal(LocalDateTime.of(2020, 1, 1, 0, 0));
                zip.putNextEntry(entry);
                zip.write(array.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static byte[] gzip(byte[] plain) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(plain);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static byte[] concat(byte[] first, byte[] second) {
        return ByteBuffer.allocate(first.length + second.length)
                .put(first)
                .put(second)
                .array();
    }

    /** A container with a block for each record. */
    static byte[] avro(String codec, Schema schema, Object... records) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataFileWriter<Object> out = new DataFileWriter<>(new GenericDatumWriter<>(schema))) {
            out.setCodec(CodecFactory.fromString(codec)).create(schema, bytes, new byte[16]);
            for (Object record : records) {
                out.append(record instanceof String text ? Samples.avroValue(schema, text) : record);
                out.sync();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static byte[] npy(String type, boolean fortran, String shape, byte[] data) {
        String header = "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n"
                .formatted(type, fortran ? "True" : "False", shape);
        return concat(("\223NUMPY\1\0" + (char) header.length() + '\0' + header).getBytes(ISO_8859_1), data);
    }

    public static byte[] floats(float... values) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(values);
        return bytes.array();
    }

    static byte[] fvecs(float[]... vectors) {
        byte[] file = {};
        for (float[] vector : vectors) {
            file = concat(file, concat(floats(Float.intBitsToFloat(vector.length)), floats(vector)));
        }
        return file;
    }
}
