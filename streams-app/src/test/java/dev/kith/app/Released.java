package dev.kith.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The lists of what releases have offered. A release adds lines to them, and nothing takes one away. */
public final class Released {
    private Released() {}

    public static List<String> lines(String name) throws IOException {
        List<String> lines = Files.readAllLines(Path.of("src/test/resources/release", name)).stream()
                .filter(line -> !line.startsWith("#"))
                .toList();
        assertThat(lines).isNotEmpty();
        return lines;
    }
}
