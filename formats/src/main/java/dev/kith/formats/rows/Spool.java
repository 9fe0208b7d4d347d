package dev.kith.formats.rows;

import dev.kith.formats.parse.MalformedFileException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** Copies a stream to a temporary file, for a format that cannot be read from start to end. */
final class Spool {
    static final long MOST_BYTES = 64L << 30;

    private Spool() {}

    /** All of the stream, in a file that goes when the channel is closed. */
    static FileChannel whole(InputStream in) throws IOException {
        return copy(in, MOST_BYTES, true);
    }

    /** The next bytes, or as many as there are. */
    static FileChannel part(InputStream in, long count) throws IOException {
        return copy(in, count, false);
    }

    private static FileChannel copy(InputStream in, long most, boolean whole) throws IOException {
        FileChannel file = FileChannel.open(
                Files.createTempFile("kith-", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        try {
            file.transferFrom(Channels.newChannel(in), 0, most);
            if (whole && in.read() >= 0) {
                throw new MalformedFileException("piped or gzipped, this format has at most " + (MOST_BYTES >> 30)
                        + " GiB; give it as a plain file");
            }
            return file;
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }
}
