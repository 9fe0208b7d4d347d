package dev.kith.formats;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import java.util.List;
import java.util.stream.Stream;

/** The order of a module's packages. */
public final class Layers {
    private Layers() {}

    /**
     * Asserts that every package has a layer, and uses only packages of lower layers.
     *
     * @param layers from the bottom up, each the names of its packages under the root with spaces between them
     */
    public static void check(JavaClasses module, String root, String... layers) {
        assertThat(module.stream().map(JavaClass::getPackageName).distinct())
                .containsExactlyInAnyOrderElementsOf(packages(root, Stream.of(layers)));
        for (int layer = 0; layer < layers.length; layer++) {
            List<String> notBelow = packages(root, Stream.of(layers).skip(layer));
            for (String name : packages(root, Stream.of(layers[layer]))) {
                noClasses()
                        .that()
                        .resideInAPackage(name)
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(notBelow.stream()
                                .filter(other -> !other.equals(name))
                                .toArray(String[]::new))
                        .check(module);
            }
        }
    }

    private static List<String> packages(String root, Stream<String> layers) {
        return layers.flatMap(layer -> Stream.of(layer.split(" ", -1)))
                .map(name -> root + "." + name)
                .toList();
    }
}
