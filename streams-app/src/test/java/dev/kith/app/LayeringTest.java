package dev.kith.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.kith.formats.Layers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayeringTest {
    private static final JavaClasses APP = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.kith.app");

    @Test
    void packagesDependDownwardOnly() {
        Layers.check(
                APP,
                "dev.kith.app",
                "failure store demo logging settings",
                "kafka broker",
                "topology",
                "cluster health",
                "streams",
                "service",
                "query metrics",
                "http",
                "cli");
    }

    @ParameterizedTest
    @CsvSource({
        "dev.kith.app.settings.., cli settings",
        "dev.kith.app.broker.., cli broker",
        "picocli.., cli",
        "ch.qos.logback.., logging",
        "io.javalin.., http",
        "kafka.., broker",
        "org.apache.kafka.streams.., kafka store topology cluster streams service"
    })
    void aDependencyStaysWhereItBelongs(String dependency, String users) {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(Stream.of(users.split(" ", -1))))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(dependency)
                .check(APP);
    }

    @Test
    void theEngineIsUsedThroughItsApi() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "dev\\.kith\\.engine\\."
                                + "(?!(limits|kind|profile|settings|report|query|similarity|disk|shard|durable|local|estimate)\\.).*")
                .check(APP);
    }

    @Test
    void onlyTheCommandLineUsesTheStandardStreams() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.kith.app.cli")
                .should(ACCESS_STANDARD_STREAMS)
                .check(APP);
    }

    /** In all modules, and the benchmarks. Avro's generated classes have no source, and keep the names of their records. */
    @Test
    void noTwoClassesShareAName() throws IOException {
        List<String> names = new ArrayList<>();
        for (String module : List.of("engine", "schemas", "formats", "streams-app", "benchmarks")) {
            try (Stream<Path> files = Files.walk(Path.of("..", module, "src"))) {
                files.filter(file -> !file.startsWith(Path.of("..", module, "src", "test")))
                        .map(file -> file.getFileName().toString())
                        .filter(name -> name.endsWith(".java") && !name.equals("package-info.java"))
                        .forEach(names::add);
            }
        }

        assertThat(names).contains("Kith.java", "Shard.java").doesNotHaveDuplicates();
    }

    private static String[] packages(Stream<String> names) {
        return names.map(name -> "dev.kith.app." + name + "..").toArray(String[]::new);
    }
}
