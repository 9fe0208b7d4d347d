package dev.kith.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kith.app.logging.OneLine;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Passes whole lines of text to a terminal, with the characters that would steer it spelled out. */
final class TerminalOutput extends OutputStream {
    private final OutputStream terminal;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();

    TerminalOutput(OutputStream terminal) {
        this.terminal = terminal;
    }

    @Override
    public void write(int next) throws IOException {
        if (next == '\n') {
            terminal.write((OneLine.of(line.toString(UTF_8)) + "\n").getBytes(UTF_8));
            line.reset();
        } else {
            line.write(next);
        }
    }

    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
        for (int i = offset; i < offset + count; i++) {
            write(bytes[i]);
        }
    }

    @Override
    public void flush() throws IOException {
        terminal.flush();
    }
}
