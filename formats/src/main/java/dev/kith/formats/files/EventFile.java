package dev.kith.formats.files;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.profile.Event;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.formats.events.EventMapper;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.events.ProfileJson;
import dev.kith.formats.events.RowRules;
import dev.kith.formats.events.Write;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.MalformedFileException;
import dev.kith.formats.parse.Selection;
import dev.kith.formats.rows.FileFormats;
import dev.kith.formats.rows.InvalidFileException;
import dev.kith.formats.rows.Rows;
import dev.kith.formats.rows.Source;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A file of events in any format that Kith reads, streamed once from start to end.
 *
 * <p>A bad row goes to the caller's handler, and reading goes on if that returns. A fault that leaves no next row is
 * thrown, also as an {@link InvalidFileException}. A failing disk is an {@link UncheckedIOException}.
 */
public final class EventFile implements AutoCloseable {
    /** The handler that stops at the first bad row. */
    public static final Consumer<InvalidFileException> STOP = fault -> {
        throw fault;
    };

    private static final Logger LOG = LoggerFactory.getLogger(EventFile.class);

    private final Source source;
    private final String name;
    private final EventSettings settings;
    private final EventMapper mapper;

    private interface RowAction {
        void take(Rows rows) throws IOException;
    }

    private EventFile(Source source, EventSettings settings) {
        this.source = source;
        this.name = source.name();
        this.settings = settings;
        this.mapper = new EventMapper(settings);
    }

    public static EventFile open(Path path, EventSettings settings) {
        return new EventFile(Source.of(path), settings);
    }

    /** Takes the stream over. The name is for messages. */
    public static EventFile open(InputStream in, String name, EventSettings settings) {
        return new EventFile(Source.of(in, name), settings);
    }

    /** Hands the sink the event that each row is by itself; otherwise as {@link #forEachWrite}. */
    public void forEachEvent(
            Supplier<ProfileSchema> schema, Consumer<Event> sink, Consumer<InvalidFileException> onBadRow) {
        Remarks remarks = new Remarks(schema.get(), settings.filters());
        forEachWrite(schema, remarks, writes -> writes.forEach(write -> sink.accept(write.alone())), onBadRow);
        remarks.finish();
    }

    /**
     * Hands the sink what each row asks for. A row that the sink refuses with {@link InvalidEventException} is bad too.
     *
     * @param schema asked before each row, as the rows so far may have decided a metric
     */
    public void forEachWrite(
            Supplier<ProfileSchema> schema,
            Remarks remarks,
            Consumer<List<Write>> sink,
            Consumer<InvalidFileException> onBadRow) {
        remarks.begin(name);
        forEachRow(schema.get(), onBadRow, rows -> {
            ProfileSchema current = schema.get();
            Datum row = rows.parse(mapper.selection(current));
            List<Write> writes = mapper.writes(row, current);
            remarks.check(writes.get(0), current, rows);
            sink.accept(writes);
            remarks.note(writes.get(0), row, () -> place(rows));
        });
    }

    /**
     * Hands the sink each row as a Kafka key and value: the id as text, and JSON that the service decodes to the row's
     * event.
     *
     * @param schema if there is one, rows are checked against it here; if not, only their ids are
     */
    public void forEachRecord(
            @Nullable ProfileSchema schema, BiConsumer<byte[], byte[]> sink, Consumer<InvalidFileException> onBadRow) {
        forEachRow(schema, onBadRow, schema == null ? unchecked(sink) : checked(schema, sink));
    }

    /** The bytes taken from the file so far, before any unpacking. Any thread may ask. */
    public long bytesRead() {
        return source.bytesRead();
    }

    /** The file's size in bytes, or -1 for a stream. */
    public long size() {
        return source.size();
    }

    @Override
    public void close() {
        try {
            source.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private RowAction unchecked(BiConsumer<byte[], byte[]> sink) {
        return rows -> {
            Datum row = rows.parse(rows.isJson() ? mapper.idSelection() : Selection.ALL);
            sink.accept(utf8(mapper.id(row)), rows.toJson(row));
        };
    }

    private RowAction checked(ProfileSchema schema, BiConsumer<byte[], byte[]> sink) {
        boolean derives = !settings.combine().isEmpty() || !settings.collect().isEmpty();
        return new RowAction() {
            private ProfileSchema decided = schema;

            @Override
            public void take(Rows rows) throws IOException {
                Datum row = rows.parse(mapper.selection(decided));
                Event event = mapper.writes(row, decided).get(0).alone();
                FirstWords.check(event, decided, rows);
                Profile profile = event.applyTo(null);
                if (profile != null) {
                    decided = settings.filters().admit(decided, event.id(), profile);
                }
                byte[] value = (rows.isJson() && !derives) || !settings.rules().equals(RowRules.DEFAULT)
                        ? rows.toJson(row)
                        : utf8(ProfileJson.write(event, settings, schema).toString());
                sink.accept(utf8(event.id()), value);
            }
        };
    }

    private void forEachRow(@Nullable ProfileSchema schema, Consumer<InvalidFileException> onBadRow, RowAction action) {
        try (Rows rows = FileFormats.open(source, settings, schema)) {
            try {
                boolean empty = true;
                while (rows.advance()) {
                    empty = false;
                    try {
                        action.take(rows);
                    } catch (InvalidEventException e) {
                        onBadRow.accept(new InvalidFileException(place(rows) + ": " + e.getMessage(), e));
                    }
                }
                if (empty) {
                    LOG.warn("{} has no rows", name);
                }
            } catch (IOException e) {
                throw failure(place(rows), e);
            }
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    private String place(Rows rows) {
        return name + ", " + rows.position();
    }

    private static RuntimeException failure(String place, IOException e) {
        if (e instanceof MalformedFileException) {
            return new InvalidFileException(place + ": " + e.getMessage(), e);
        }
        if (e instanceof EOFException) {
            return new InvalidFileException(place + ": the file is cut short", e);
        }
        if (e instanceof ZipException) {
            return new InvalidFileException(place + ": the compressed data is damaged (" + e.getMessage() + ")", e);
        }
        if (e instanceof CharacterCodingException) {
            return new InvalidFileException(place + ": the UTF-16 or UTF-32 text is damaged here or further on", e);
        }
        return new UncheckedIOException("cannot read " + place + ": " + e.getMessage(), e);
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
