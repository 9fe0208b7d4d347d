package dev.kith.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.kith.formats.Layers;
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
                .resideInAnyPackage(Stream.of("audit", "candidates", "graph", "parallel", "recompute", "search")
                        .map(name -> "dev.kith.engine." + name + "..")
                        .toArray(String[]::new))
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

    private static String[] packages(Stream<String> names) {
        return names.map(name -> "dev.kith.app." + name + "..").toArray(String[]::new);
    }
}
