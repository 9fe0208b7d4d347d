package dev.kith.engine.kind;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class KindsTest {
    private static final JavaClasses ENGINE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.kith.engine");

    @Test
    void noKindKnowsAnotherButThatTextIsScoredAsASet() {
        slices().matching("dev.kith.engine.kind.(*)..")
                .should()
                .notDependOnEachOther()
                .ignoreDependency(resideInAPackage("..kind.text"), resideInAPackage("..kind.set"))
                .check(ENGINE);
    }

    /** Partitions on disk are made of vector cells, whatever the kinds; a patch adds to a set and removes from it. */
    @Test
    void theRestOfTheEngineKnowsKindsOnlyByTheirList() {
        onlyTheseKnow("number", "profile\\.Kinds");
        onlyTheseKnow("place", "profile\\.Kinds");
        onlyTheseKnow("vector", "profile\\.Kinds|disk\\.(Cell.*|Coordinates|Division|Partitioner)");
        onlyTheseKnow("text", "profile\\.Kinds");
        onlyTheseKnow(
                "set",
                "kind\\.text\\..*|local\\.GatheredItems.*|profile\\.Kinds|profile\\.Event\\$Amend|estimate\\.Census");
    }

    private static void onlyTheseKnow(String kind, String names) {
        String itsPackage = "dev.kith.engine.kind." + kind + "..";
        noClasses()
                .that()
                .resideOutsideOfPackage(itsPackage)
                .and()
                .haveNameNotMatching("dev\\.kith\\.engine\\.(" + names + ")")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(itsPackage)
                .check(ENGINE);
    }
}
