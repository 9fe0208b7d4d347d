package dev.kith.app.cli;

import dev.kith.formats.events.EventSettings;
import dev.kith.formats.files.EventFile;
import dev.kith.formats.rows.FileFormats;
import dev.kith.formats.rows.InvalidFileException;
import java.nio.file.Path;
import java.util.function.Consumer;
import picocli.CommandLine.Option;

/** How the commands that read files open them, and what they do about a bad row. */
final class InputOptions {
    static final String STANDARD_INPUT = "-";
    static final String FORMATS = FileFormats.KNOWN + ", and folders of Parquet; - is standard input.";

    @Option(names = "--skip-invalid", description = "Report a bad row and go on, instead of stopping.")
    private boolean skipInvalid;

    private long skipped;

    static EventFile open(String file, EventSettings settings, Console console) {
        return file.equals(STANDARD_INPUT)
                ? EventFile.open(console.in(), "standard input", settings)
                : EventFile.open(Path.of(file), settings);
    }

    Consumer<InvalidFileException> onBadRow(Progress progress) {
        if (!skipInvalid) {
            return EventFile.STOP;
        }
        return row -> {
            skipped++;
            progress.say("kith: skipped " + row.getMessage());
        };
    }

    long skipped() {
        return skipped;
    }
}
