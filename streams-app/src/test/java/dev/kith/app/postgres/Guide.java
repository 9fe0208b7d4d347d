package dev.kith.app.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The code blocks of "From PostgreSQL". */
final class Guide {
    private Guide() {}

    /** The one block whose first line starts with these words. */
    static String block(String start) throws IOException {
        List<String> blocks = Pattern.compile("(?s)```\\w+\n(.*?)```")
                .matcher(Files.readString(Path.of("../docs/postgresql.md")))
                .results()
                .map(block -> block.group(1))
                .filter(block -> block.startsWith(start))
                .toList();
        assertThat(blocks).as(start).hasSize(1);
        return blocks.get(0);
    }
}
