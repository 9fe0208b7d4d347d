package dev.kith.formats.files;

import dev.kith.engine.profile.Limits;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.formats.events.EventMapper;
import dev.kith.formats.events.EventSettings;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells a file's format from its first bytes, so that standard input and misnamed files work too. */
final class Formats {
    static final int BUFFER_BYTES = 1 << 16;

    private static final int MAGIC_BYTES = 6;
    private static final Map<String, String> UNSUPPORTED = Map.of(
            "PK\3\4", "a ZIP archive, such as an Excel workbook or an .npz file",
            "\320\317\21\340", "an Excel 97 workbook",
            "PAR1\25", "a Parquet file",
            "\211HDF", "an HDF5 file",
            "(\265/\375", "compressed with zstd",
            "\3757zXZ", "compressed with xz",
            "BZh91A", "compressed with bzip2");

    private Formats() {}

    /** Opens the rows. Without a schema, every field of them counts. */
    static Rows open(InputStream raw, String name, EventSettings settings, @Nullable ProfileSchema schema)
            throws IOException {
        InputStream in = new BufferedInputStream(raw, BUFFER_BYTES);
        if (peek(in, 3).equals("\37\213\10")) {
            in = new BufferedInputStream(new GzipMembers(in), BUFFER_BYTES);
        }
        String magic = peek(in, MAGIC_BYTES);
        String fileName = name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        if (magic.startsWith(AvroRows.MAGIC)) {
            return new AvroRows(in, new EventMapper(settings));
        }
        if (magic.equals(NpyRows.MAGIC)) {
            return new NpyRows(in, new VectorFields(settings, schema));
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
        boolean json = first == '{' || (first == '[' && !table) || fileName.matches(".*\\.(json|jsonl|ndjson)");
        return first < 0 || json ? new JsonRows(text, first == '[') : new TableRows(text, settings, schema);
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
        return new MalformedFileException(
                "it is " + what + "; Kith reads JSON, JSON Lines, CSV, TSV, Avro, .npy and .fvecs, plain or gzipped");
    }
}
