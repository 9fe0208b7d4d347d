package dev.kith.formats.rows;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where rows come from: a file, a folder or a stream. It knows how far reading has come. */
public final class Source implements Closeable {
    private final String name;
    private final CountingStream in;
    private final @Nullable Path path;
    private final long size;
    private volatile long passed;

    private Source(String name, InputStream in, @Nullable Path path, long size) {
        this.name = name;
        this.in = new CountingStream(in);
        this.path = path;
        this.size = size;
    }

    public static Source of(Path path) {
        try {
            if (Files.isDirectory(path)) {
                return new Source(path.toString(), InputStream.nullInputStream(), path, -1);
            }
            boolean regular = Files.isRegularFile(path);
            long size = regular ? Files.size(path) : -1;
            return new Source(path.toString(), Files.newInputStream(path), regular ? path : null, size);
        } catch (NoSuchFileException e) {
            throw new InvalidFileException(path + " does not exist", e);
        } catch (AccessDeniedException e) {
            throw new InvalidFileException(path + " may not be read", e);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot open " + path + ": " + e.getMessage(), e);
        }
    }

    public static Source of(InputStream in, String name) {
        return new Source(name, in, null, -1);
    }

    public String name() {
        return name;
    }

    InputStream stream() {
        return in;
    }

    /** The file or folder, or null for what can be read only once. */
    @Nullable
    Path path() {
        return path;
    }

    public long size() {
        return size;
    }

    public long bytesRead() {
        return Math.max(in.count(), passed);
    }

    /** Tells of progress in a format that is not read from start to end. */
    void passed(long rows, long ofRows) {
        passed = rows >= ofRows ? size : (long) ((double) rows / (double) ofRows * (double) size);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
