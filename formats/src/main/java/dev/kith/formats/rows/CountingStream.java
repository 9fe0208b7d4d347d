package dev.kith.formats.rows;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicLong;

/** Counts the bytes that are read. It never asks its stream what is available, as a named pipe cannot say. */
final class CountingStream extends InputStream {
    private final InputStream in;
    private final AtomicLong count = new AtomicLong();

    CountingStream(InputStream in) {
        this.in = in;
    }

    long count() {
        return count.get();
    }

    @Override
    public int read() throws IOException {
        int next = in.read();
        count.addAndGet(next < 0 ? 0 : 1);
        return next;
    }

    @Override
    public int read(byte[] bytes, int offset, int most) throws IOException {
        int read = in.read(bytes, offset, most);
        count.addAndGet(Math.max(0, read));
        return read;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
