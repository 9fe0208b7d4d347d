package dev.kith.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayeringTest {
    /** From the bottom up. A package may use only those of lower layers. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("store", "broker", "demo", "logging", "settings"),
            List.of("topology"),
            List.of("service"),
            List.of("query", "metrics"),
            List.of("http"),
            List.of("cli"));

    private static final JavaClasses APP = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.kith.app");

    @Test
    void everyPackageHasALayer() {
        assertThat(APP.getPackage("dev.kith.app").getSubpackages())
                .extracting(found -> found.getRelativeName())
                .containsExactlyInAnyOrderElementsOf(layersFrom(0).toList());
    }

    @Test
    void packagesDependDownwardOnly() {
        for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
            for (String name : LAYERS.get(layer)) {
                noClasses()
                        .that()
                        .resideInAnyPackage(packages(Stream.of(name)))
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(packages(layersFrom(layer).filter(other -> !other.equals(name))))
                        .check(APP);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "dev.kith.app.settings.., cli settings",
        "dev.kith.app.broker.., cli broker",
        "picocli.., cli",
        "ch.qos.logback.., logging",
        "io.javalin.., http",
        "kafka.., broker",
        "org.apache.kafka.streams.., store topology service"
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

    private static Stream<String> layersFrom(int lowest) {
        return LAYERS.stream().skip(lowest).flatMap(List::stream);
    }

    private static String[] packages(Stream<String> names) {
        return names.map(name -> "dev.kith.app." + name + "..").toArray(String[]::new);
    }
}
