package dev.kith.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code ./kith} in a skeleton of a checkout, with a Maven that "builds" a program which prints its arguments. */
class LauncherTest {
    private static final String MAVEN = """
            #!/bin/sh
            image=streams-app/target/kith
            [ ! -e engine/src/main/Broken.java ] && mkdir -p $image/bin $image/lib && touch $image/lib/kith.jar || exit 1
            printf '#!/bin/sh\\nprintf "<%%s>" "$@"' > $image/bin/kith && chmod +x $image/bin/kith
            """;
    private static final String BUILT = "Building Kith...\n<a b><*>";
    private static final String NOT_BUILT = "<a b><*>";

    @TempDir
    Path folder;

    private Path checkout;

    @BeforeEach
    void layOut() throws IOException {
        checkout = folder.resolve("my checkout");
        for (String module : List.of("engine", "schemas", "formats", "streams-app")) {
            for (String file : List.of("pom.xml", "src/main/A.java", "src/test/ATest.java")) {
                write(module + "/" + file);
            }
        }
        write("pom.xml");
        Files.copy(Program.CHECKOUT.resolve("kith"), checkout.resolve("kith"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/kith"));
        assertThat(Files.writeString(folder.resolve("mvn"), MAVEN).toFile().setExecutable(true))
                .isTrue();
    }

    @Test
    void itBuildsOnlyWhenTheSourceHasChanged() throws Exception {
        assertThat(launch()).isEqualTo(BUILT);
        assertThat(launch()).isEqualTo(NOT_BUILT);

        letTimePass();
        write("engine/src/test/ATest.java");
        assertThat(launch()).isEqualTo(NOT_BUILT);

        write("engine/src/main/A.java");
        assertThat(launch()).isEqualTo(BUILT);

        letTimePass();
        Files.delete(checkout.resolve("schemas/src/main/A.java"));
        assertThat(launch()).isEqualTo(BUILT);
    }

    @Test
    void aFailedBuildDoesNotRunTheOldProgram() throws Exception {
        launch();
        letTimePass();
        write("engine/src/main/Broken.java");

        try (Program launcher = Program.start(folder, path(), "./link")) {
            assertThat(launcher.awaitExit()).isEqualTo(1);
            assertThat(launcher.output()).endsWith("kith: the build failed.\n");
        }
    }

    private String launch() throws Exception {
        return Program.run(folder, path(), "./link", "a b", "*");
    }

    private Map<String, String> path() {
        return Map.of("PATH", folder + ":" + System.getenv("PATH"));
    }

    private void write(String name) throws IOException {
        Path file = checkout.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, name);
    }

    private void letTimePass() throws IOException {
        FileTime earlier = FileTime.from(Instant.now().minus(Duration.ofHours(1)));
        try (Stream<Path> files = Files.walk(checkout)) {
            for (Path file : files.toList()) {
                Files.setLastModifiedTime(file, earlier);
            }
        }
    }
}
