package dev.kith.formats.rows;

import dev.kith.formats.parquet.ParquetReader;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.MalformedFileException;
import dev.kith.formats.parse.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;

/** Finds the Parquet files of a table that Spark, PyArrow, Polars or DuckDB wrote as a folder. */
final class Parts {
    static final int MOST_FILES = 100_000;
    static final int MOST_LEVELS = 16;

    private static final String NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";
    private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");

    /** These formats keep replaced files beside the current ones. */
    private static final Map<String, String> VERSIONED =
            Map.of("_delta_log", "Delta Lake", ".hoodie", "Hudi", ".metadata.json", "Iceberg");

    private final Map<String, Path> parts = new TreeMap<>();
    private final List<String> others = new ArrayList<>();
    private int seen;

    private Parts() {}

    /** The files by name, with part 2 before part 10. */
    static List<Path> in(Path folder) throws IOException {
        Parts found = new Parts();
        found.visit(folder, 0);
        if (found.parts.isEmpty()) {
            throw new MalformedFileException("it is a folder with no Parquet files; name the files to read");
        }
        if (!found.others.isEmpty()) {
            LoggerFactory.getLogger(Parts.class)
                    .warn(
                            "{} has files that are not Parquet, and are left out: {}",
                            folder,
                            Wording.list(found.others));
        }
        return List.copyOf(found.parts.values());
    }

    /** The columns that a part has from its folders, such as {@code year=2024}. */
    static Map<String, Datum> partition(Path relative) {
        Map<String, Datum> columns = new LinkedHashMap<>();
        for (int i = 0; i < relative.getNameCount() - 1; i++) {
            String[] pair = relative.getName(i).toString().split("=", 2);
            if (pair.length == 2) {
                columns.put(
                        decoded(pair[0]),
                        pair[1].equals(NULL_PARTITION) ? Datum.Blank.NULL : new Datum.Text(decoded(pair[1])));
            }
        }
        return columns;
    }

    private void visit(Path folder, int level) throws IOException {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                if (++seen > MOST_FILES || level > MOST_LEVELS) {
                    throw new MalformedFileException(
                            "a folder has at most " + MOST_FILES + " files, at most " + MOST_LEVELS + " folders deep");
                }
                take(entry, level);
            }
        }
    }

    private void take(Path entry, int level) throws IOException {
        String name = entry.getFileName().toString();
        for (Map.Entry<String, String> format : VERSIONED.entrySet()) {
            if (name.endsWith(format.getKey())) {
                throw new MalformedFileException("it is a table of " + format.getValue()
                        + ", whose files also hold replaced rows; export it as plain Parquet");
            }
        }
        if (name.equals("_temporary")) {
            throw new MalformedFileException("it has a folder _temporary, so the job that writes it has not finished");
        }
        if (name.startsWith(".") || (name.startsWith("_") && !name.contains("="))) {
            return;
        }
        if (Files.isDirectory(entry)) {
            visit(entry, level + 1);
        } else if (name.endsWith(".parquet") || isParquet(entry)) {
            String padded = NUMBER.matcher(entry.toString())
                    .replaceAll(number -> "0".repeat(18 - number.group().length()) + number.group());
            parts.put(padded + '\0' + entry, entry);
        } else {
            others.add(name);
        }
    }

    private static boolean isParquet(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return ParquetReader.starts(
                    new String(in.readNBytes(FileFormats.MAGIC_BYTES), StandardCharsets.ISO_8859_1));
        }
    }

    private static String decoded(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException notEncoded) {
            return text;
        }
    }
}
