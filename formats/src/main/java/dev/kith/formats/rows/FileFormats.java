package dev.kith.formats.rows;

import dev.kith.engine.limits.Limits;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.formats.events.EventMapper;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.parquet.ParquetReader;
import dev.kith.formats.parse.MalformedFileException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/**
 * Tells a file's format from its first bytes, so that standard input and misnamed files work too. A new format is a
 * class that implements {@link Rows}, a case in {@link #open} or {@link #text}, and a word in {@link #KNOWN}.
 */
public final class FileFormats {
    static final int BUFFER_BYTES = 1 << 16;

    public static final String KNOWN =
            "Kith reads JSON, JSON Lines, CSV, TSV, Parquet, Avro, .npy, .npz, .fvecs, and word2vec and GloVe text, plain or gzipped";

    static final int MAGIC_BYTES = 6;
    private static final Map<String, String> UNSUPPORTED = Map.of(
            "PK\3\4", "a ZIP archive, such as an Excel workbook",
            "\320\317\21\340", "an Excel 97 workbook",
            "ARROW1", "an Arrow or Feather file",
            "\211HDF", "an HDF5 file",
            "(\265/\375", "compressed with zstd",
            "\3757zXZ", "compressed with xz",
            "BZh91A", "compressed with bzip2");

    private FileFormats() {}

    /** Opens the rows. Without a schema, every field of them counts. */
    public static Rows open(Source source, EventSettings settings, @Nullable ProfileSchema schema) throws IOException {
        String name = source.name();
        Path path = source.path();
        if (path != null && Files.isDirectory(path)) {
            return new ReadAhead(new FolderRows(path));
        }
        InputStream in = new BufferedInputStream(source.stream(), BUFFER_BYTES);
        if (peek(in, 3).equals("\37\213\10")) {
            in = new BufferedInputStream(new GzipMembers(in), BUFFER_BYTES);
            path = null;
        }
        String magic = peek(in, MAGIC_BYTES);
        String fileName = name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        if (magic.startsWith(AvroRows.MAGIC)) {
            return new AvroRows(in, new EventMapper(settings));
        }
        if (magic.equals(NpyHeader.MAGIC)) {
            return new NpyRows(in, new VectorFields(settings, schema));
        }
        if (ParquetReader.starts(magic)) {
            return new ReadAhead(new ParquetRows(seeking(channel(path, in), ParquetReader::new), source));
        }
        if (magic.startsWith("PK") && NpzArchive.starts(peek(in, NpzArchive.MAGIC_BYTES))) {
            return seeking(channel(path, in), file -> new NpzRows(file, source, settings, schema));
        }
        if (fileName.endsWith(".ivecs") || fileName.endsWith(".bvecs")) {
            throw unsupported("a file of integer vectors");
        }
        if (fileName.endsWith(".fvecs") || startsWithDimensions(magic)) {
            return new FvecsRows(in, new VectorFields(settings, schema));
        }
        for (Map.Entry<String, String> format : UNSUPPORTED.entrySet()) {
            if (magic.startsWith(format.getKey())) {
                throw unsupported(format.getValue());
            }
        }
        return text(new TextInput(in, magic, name), fileName, settings, schema);
    }

    private static Rows text(TextInput text, String fileName, EventSettings settings, @Nullable ProfileSchema schema)
            throws IOException {
        int first = text.firstVisibleByte();
        boolean table = fileName.matches(".*\\.[ct]sv");
        boolean object = first == '{' && !(table && TextInput.isComment(peek(text.bytes(), 3)));
        boolean array =
                first == '[' && !table && !peek(text.bytes(), 2).matches("\\[[A-Za-z]"); // not a word like [PAD]
        if (first < 0 || object || array || fileName.matches(".*\\.(json|jsonl|ndjson)")) {
            return new JsonRows(text, first == '[');
        }
        String sample = peek(text.bytes(), TableLayout.SAMPLE_BYTES);
        TableLayout layout;
        try {
            layout = TableLayout.of(sample, settings.idFields().get(0));
        } catch (MalformedFileException noTable) {
            WordVectorLayout words = fileName.endsWith(".csv") ? null : WordVectorLayout.of(sample);
            if (words == null) {
                throw noTable;
            }
            return new WordVectorRows(text, words, new VectorFields(settings, schema));
        }
        return new TableRows(text, layout, settings, schema);
    }

    private static FileChannel channel(@Nullable Path path, InputStream in) throws IOException {
        return path == null ? Spool.whole(in) : FileChannel.open(path);
    }

    /** Opens a format that has its directory at its end. That takes the channel over, or it is closed here. */
    static <T> T seeking(FileChannel file, IOFunction<FileChannel, T> format) throws IOException {
        try {
            return format.apply(file);
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    /** The next bytes as one character each, left unread. */
    static String peek(InputStream in, int count) throws IOException {
        in.mark(count);
        byte[] bytes = in.readNBytes(count);
        in.reset();
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    /** An .fvecs file has no magic number, but no text starts with a small little-endian integer. */
    private static boolean startsWithDimensions(String magic) {
        int dimensions = magic.startsWith("\0\0", 2) ? magic.charAt(0) | (magic.charAt(1) << 8) : 0;
        return dimensions > 0 && dimensions <= Limits.DIMENSIONS;
    }

    private static MalformedFileException unsupported(String what) {
        return new MalformedFileException("it is " + what + "; " + KNOWN);
    }
}
