package dev.kith.app.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A file that a command will write, or standard output. It is opened last, so a failed run leaves the old one. */
record Destination(String flag, String name) {
    static final String STANDARD_OUTPUT = "-";

    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Refuses now what would fail, or destroy another file, after all the work. */
    void check(List<String> otherFiles) throws IOException {
        if (name.equals(STANDARD_OUTPUT)) {
            return;
        }
        Path path = Path.of(name).toAbsolutePath();
        Path folder = path.getParent();
        if (folder == null || Files.isDirectory(path)) {
            throw refusal("is a folder");
        }
        if (!Files.isDirectory(folder)) {
            throw refusal("is in a folder that does not exist");
        }
        if (!Files.isWritable(Files.exists(path) ? path : folder)) {
            throw refusal("cannot be written");
        }
        for (String other : otherFiles) {
            if (wouldOverwrite(path, Path.of(other).toAbsolutePath())) {
                throw refusal("would overwrite a file that this run needs");
            }
        }
    }

    void write(Console console, Content content) throws IOException {
        boolean standard = name.equals(STANDARD_OUTPUT);
        try (OutputStream file = standard ? null : Files.newOutputStream(Path.of(name))) {
            content.writeTo(file == null ? console.results() : file);
        } catch (IOException | UncheckedIOException e) {
            throw new IOException((standard ? "standard output" : name) + " cannot be written", e);
        }
    }

    private static boolean wouldOverwrite(Path path, Path other) throws IOException {
        if (!Files.exists(path)) {
            return path.normalize().equals(other.normalize());
        }
        return Files.isRegularFile(path) && Files.exists(other) && Files.isSameFile(path, other);
    }

    private CommandException refusal(String reason) {
        return CommandException.wrongUsage(flag + " " + name + " " + reason);
    }
}
