package dev.kith.engine;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayeringTest {
    private static final JavaClasses ENGINE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.kith.engine");

    /** A package may use those before it. */
    private static final List<String> LAYERS = List.of(
            "parallel",
            "limits",
            "slots",
            "kind",
            "kind.number",
            "kind.place",
            "kind.set",
            "kind.text",
            "kind.vector.kernel",
            "kind.vector",
            "profile",
            "settings",
            "report",
            "query",
            "similarity",
            "graph",
            "candidates",
            "search",
            "recall",
            "disk",
            "shard",
            "durable",
            "local",
            "estimate");

    @Test
    void packagesDependOneWay() {
        assertThat(ENGINE.getPackage("dev.kith.engine").getSubpackagesInTree())
                .extracting(inner -> inner.getName().substring("dev.kith.engine.".length()))
                .containsExactlyInAnyOrderElementsOf(LAYERS);
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(LAYERS.stream()
                            .limit(layer)
                            .map(name -> "dev.kith.engine." + name)
                            .toArray(String[]::new))
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage("dev.kith.engine." + LAYERS.get(layer))
                    .check(ENGINE);
        }
    }

    @Test
    void knowsNoKafkaHttpOrFileFormat() {
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "dev.kith.engine..",
                        "java.io",
                        "java.lang..",
                        "java.nio..",
                        "java.text",
                        "java.time..",
                        "java.util..",
                        "jdk.incubator.vector",
                        "com.sun.management",
                        "it.unimi.dsi.fastutil..",
                        "org.roaringbitmap",
                        "org.jspecify.annotations")
                .check(ENGINE);
    }

    @Test
    void onlyTheDiskPackageDoesInputAndOutput() {
        classes()
                .that()
                .resideOutsideOfPackage("dev.kith.engine.disk")
                .should()
                .onlyDependOnClassesThat()
                .resideOutsideOfPackages("java.net..", "java.nio.channels..", "java.io..")
                .check(ENGINE);
    }
}
