package dev.kith.app.cli;

import dev.kith.app.settings.Configuration;
import dev.kith.app.settings.InputConfiguration;
import dev.kith.engine.estimate.Census;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.formats.assembly.Assembler;
import dev.kith.formats.assembly.HeapProvenance;
import dev.kith.formats.assembly.NodeProfiles;
import dev.kith.formats.events.Inputs;
import dev.kith.formats.files.EventFile;
import dev.kith.formats.files.Remarks;
import dev.kith.formats.rows.InvalidFileException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The files of a command, which are read in turn into one set of profiles. */
record InputFiles(List<String> files, List<String> names, Inputs inputs) {
    /** What a command does besides applying the events. */
    interface Listener {
        default void opened(EventFile file) {}

        /** After each row that was applied. */
        default void row() {}

        static Listener of(Progress progress, Runnable onRow) {
            return new Listener() {
                @Override
                public void opened(EventFile file) {
                    progress.follow("Reading", file);
                }

                @Override
                public void row() {
                    onRow.run();
                    progress.update();
                }
            };
        }
    }

    static InputFiles of(List<String> files, Configuration config) {
        if (Collections.frequency(files, InputOptions.STANDARD_INPUT) > 1) {
            throw CommandException.wrongUsage("standard input can be read only once");
        }
        List<String> names = files.stream().map(file -> nameOf(file, config)).toList();
        return new InputFiles(
                files, names, Wiring.inputs(config, names.stream().distinct().toList()));
    }

    static String nameOf(String file, Configuration config) {
        Path name = Path.of(file).getFileName();
        return InputConfiguration.nameOfFile(config, name == null ? file : name.toString());
    }

    /** Refuses a missing file before the work on the others. */
    static void checkExist(List<String> files) {
        for (String file : files) {
            if (!file.equals(InputOptions.STANDARD_INPUT) && !Files.exists(Path.of(file))) {
                throw CommandException.wrongUsage(file + " does not exist");
            }
        }
    }

    boolean canBeReadAgain() {
        return files.stream()
                .allMatch(file -> !file.equals(InputOptions.STANDARD_INPUT)
                        && (Files.isRegularFile(Path.of(file)) || Files.isDirectory(Path.of(file))));
    }

    void read(
            NodeProfiles nodes,
            Supplier<ProfileSchema> schema,
            Console console,
            Listener listener,
            Consumer<InvalidFileException> onBadRow) {
        checkExist(files);
        Assembler assembler = new Assembler(inputs, nodes, new HeapProvenance());
        Remarks remarks = new Remarks(schema.get(), inputs.common().filters());
        for (int i = 0; i < files.size(); i++) {
            String name = names.get(i);
            try (EventFile file = InputOptions.open(files.get(i), inputs.settingsOf(name), console)) {
                listener.opened(file);
                file.forEachWrite(
                        schema,
                        remarks,
                        writes -> {
                            writes.forEach(write -> assembler.apply(name, write));
                            listener.row();
                        },
                        onBadRow);
            }
        }
        remarks.finish();
    }

    /** Reads the files into a census alone. */
    void count(Census census, Console console, Listener listener, Consumer<InvalidFileException> onBadRow) {
        read(new CountedNodes(census, inputs), census::schema, console, listener, onBadRow);
    }
}
