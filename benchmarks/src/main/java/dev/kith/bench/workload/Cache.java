package dev.kith.bench.workload;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/** A folder of files that are slow to make. Any of them may be deleted, and several runs may share the folder. */
public record Cache(Path folder) {
    /** Writes one file. */
    public interface Maker {
        void write(Path file) throws IOException;
    }

    /** The named file, which is made first if it is missing. An interrupted run leaves no half file under the name. */
    public Path file(String name, Maker maker) throws IOException {
        Path file = folder.resolve(name);
        if (Files.notExists(file)) {
            System.err.println("making " + file);
            Path draft = Files.createTempFile(Files.createDirectories(folder), name, ".draft");
            try {
                maker.write(draft);
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        }
        return file;
    }

    /** A checksum for the names of files that are derived from this one, so that they never outlive a change to it. */
    public static String fingerprint(Path file) throws IOException {
        CRC32C checksum = new CRC32C();
        try (InputStream in = new CheckedInputStream(Files.newInputStream(file), checksum)) {
            in.transferTo(OutputStream.nullOutputStream());
        }
        return "%08x".formatted(checksum.getValue());
    }
}
