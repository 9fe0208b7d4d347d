package dev.kith.formats.rows;

import dev.kith.engine.profile.ProfileSchema;
import dev.kith.formats.events.EventMapper;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.MalformedFileException;
import dev.kith.formats.parse.Selection;
import dev.kith.formats.parse.Wording;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** An .npz file. Its arrays are the columns of a table; a lone matrix and the row number stand in for missing ones. */
final class NpzRows implements Rows {
    private final NpzArchive archive;
    private final Source source;
    private final String idField;

    /** For each field that is read, the name of its array. */
    private final Map<String, String> names = new LinkedHashMap<>();

    private final Map<String, NpyArray> arrays = new LinkedHashMap<>();
    private final long rows;
    private long row = -1;

    NpzRows(FileChannel file, Source source, EventSettings settings, @Nullable ProfileSchema schema)
            throws IOException {
        this.archive = new NpzArchive(file);
        this.source = source;
        this.idField = settings.idField();
        if (archive.headers().keySet().containsAll(Set.of("data", "shape", "format"))) {
            throw new MalformedFileException("it holds one of SciPy's sparse matrices; save it with toarray()");
        }
        chooseArrays(settings, schema);
        this.rows = header(names.values().iterator().next()).rows();
        chooseIds();
        for (Map.Entry<String, String> field : names.entrySet()) {
            arrays.put(field.getKey(), archive.open(field.getValue()));
            if (header(field.getValue()).rows() != rows) {
                throw new MalformedFileException("its arrays differ in length: " + Wording.quote(field.getValue())
                        + " has " + header(field.getValue()).rows() + " rows, not " + rows);
            }
        }
    }

    @Override
    public boolean advance() throws IOException {
        row++;
        for (NpyArray array : arrays.values()) {
            array.advance();
        }
        if (row == rows) {
            archive.verify();
        }
        source.passed(row, rows);
        return row < rows;
    }

    @Override
    public String position() {
        return "row " + row;
    }

    @Override
    public Datum parse(Selection selection) {
        Map<String, Datum> fields = new LinkedHashMap<>();
        fields.put(idField, new Datum.Text(Long.toString(row)));
        arrays.forEach((field, array) -> fields.put(field, array.value()));
        return new Datum.Struct(fields);
    }

    @Override
    public void close() throws IOException {
        archive.close();
    }

    private void chooseArrays(EventSettings settings, @Nullable ProfileSchema schema) throws MalformedFileException {
        List<String> matrices = named(name -> header(name).isMatrix());
        if (schema == null) {
            long length = matrices.isEmpty() ? -1 : header(matrices.get(0)).rows();
            named(name -> header(name).rows() == length
                            && length >= 0
                            && (header(name).holdsNumbers() || header(name).holdsText()))
                    .forEach(name -> names.put(name, name));
        } else {
            Selection selection = new EventMapper(settings).selection(schema);
            named(name -> selection.within(name) != null && !header(name).axes().isEmpty())
                    .forEach(name -> names.put(name, name));
        }
        if (matrices.size() == 1 && (schema == null || !names.containsKey(matrices.get(0)))) {
            List<String> lacking = VectorFields.candidates(schema).stream()
                    .filter(property -> settings.sourcesOf(property).stream().allMatch(field -> find(field) == null))
                    .toList();
            if (lacking.size() == 1 && (schema != null || matrices.get(0).matches("arr_\\d+"))) {
                names.remove(matrices.get(0));
                names.put(lacking.get(0), matrices.get(0));
            }
        }
        if (names.keySet().stream().allMatch(name -> name.equals(find(idField)))) {
            throw new MalformedFileException("no array is named as one of the node-properties; the arrays are: "
                    + Wording.list(archive.headers().keySet()));
        }
    }

    private void chooseIds() throws MalformedFileException {
        String ids = find(idField) != null ? find(idField) : find(idField + "s");
        if (ids != null) {
            names.remove(ids);
            names.put(idField, ids);
            return;
        }
        List<String> unused = named(name -> header(name).axes().equals(List.of(rows)) && !names.containsValue(name));
        if (!unused.isEmpty() && !idField.equals(EventSettings.DEFAULT.idField())) {
            throw new MalformedFileException("no array is named as the id-field " + Wording.quote(idField)
                    + "; the arrays are: " + Wording.list(archive.headers().keySet()));
        }
        if (!unused.isEmpty()) {
            LoggerFactory.getLogger(NpzRows.class)
                    .warn(
                            "The ids of {} are its row numbers; to take them from an array, set id-field to one of: {}",
                            source.name(),
                            Wording.list(unused));
        }
    }

    private @Nullable String find(String field) {
        List<String> found = named(name -> Selection.fold(name).equals(Selection.fold(field)));
        return found.isEmpty() ? null : found.contains(field) ? field : found.get(0);
    }

    private List<String> named(Predicate<String> condition) {
        return archive.headers().keySet().stream().filter(condition).toList();
    }

    private NpyHeader header(String name) {
        return Objects.requireNonNull(archive.headers().get(name));
    }
}
