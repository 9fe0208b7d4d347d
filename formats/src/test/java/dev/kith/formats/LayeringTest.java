package dev.kith.formats;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayeringTest {
    private static final JavaClasses FORMATS = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.kith.formats");

    @Test
    void packagesDependDownwardOnly() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("data")
                .definedBy("dev.kith.formats.data..")
                .layer("registry")
                .definedBy("dev.kith.formats.registry..")
                .layer("parquet")
                .definedBy("dev.kith.formats.parquet..")
                .layer("events")
                .definedBy("dev.kith.formats.events..")
                .layer("assembly")
                .definedBy("dev.kith.formats.assembly..")
                .layer("output")
                .definedBy("dev.kith.formats.output..")
                .layer("files")
                .definedBy("dev.kith.formats.files..")
                .whereLayer("files")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("assembly")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("parquet")
                .mayOnlyBeAccessedByLayers("files")
                .whereLayer("events")
                .mayOnlyBeAccessedByLayers("assembly", "files")
                .whereLayer("output")
                .mayOnlyBeAccessedByLayers("files")
                .whereLayer("registry")
                .mayOnlyBeAccessedByLayers("events", "output", "files")
                .ensureAllClassesAreContainedInArchitecture()
                .check(FORMATS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"org.apache.kafka.streams.KafkaStreams", "org.apache.hadoop.conf.Configuration"})
    void noLibraryBringsInKafkaStreamsOrHadoop(String name) {
        assertThatThrownBy(() -> Class.forName(name)).isInstanceOf(ClassNotFoundException.class);
    }

    @Test
    void knowsOnlyTheValuesOfTheEngine() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("dev\\.kith\\.engine\\.(?!profile|report|settings|limits"
                        + "|kind\\..*(Kind|Metric|Value|Scalar|ItemSet|FloatVector)\\b).*")
                .check(FORMATS);
    }

    @Test
    void leavesTheStandardStreamsToTheCommandLine() {
        NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(FORMATS);
    }
}
