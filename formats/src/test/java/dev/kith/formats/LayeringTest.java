package dev.kith.formats;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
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
        Layers.check(
                FORMATS,
                "dev.kith.formats",
                "parse",
                "registry parquet fields",
                "events output",
                "assembly rows",
                "files");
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
                        + "|kind\\..*(Kind|Metric|Value|Scalar|ItemSet|FloatVector|Place|Text)\\b).*")
                .check(FORMATS);
    }

    @Test
    void leavesTheStandardStreamsToTheCommandLine() {
        NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(FORMATS);
    }
}
