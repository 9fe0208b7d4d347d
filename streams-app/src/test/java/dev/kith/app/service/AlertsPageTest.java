package dev.kith.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Keeps the operations page, the shipped rules and {@link AlertsIT} in step. */
class AlertsPageTest {
    @Test
    void thePageHasEachRuleWithItsWaitAndNoOther() throws IOException {
        String rule = "(?m)- alert: (\\w+)\\n(?: +(?:#|expr:).*\\n)+(?: +for: (\\w+))?";
        assertThat(found(Path.of("../docs/operations.md"), "(?m)^\\| `(Kith\\w+)` \\|[^|]+\\| (?:at once|(\\w+)) \\|"))
                .hasSameSizeAs(found(Prometheus.RULES, "alert: (\\w+)()"))
                .containsExactlyElementsOf(found(Prometheus.RULES, rule));
    }

    @Test
    void aTestMakesEachRuleFire() throws IOException {
        assertThat(Arrays.stream(AlertsIT.class.getDeclaredMethods())
                        .map(test -> test.getAnnotation(AlertsIT.Fires.class))
                        .filter(Objects::nonNull)
                        .flatMap(fires -> Arrays.stream(fires.value())))
                .hasSameElementsAs(found(Prometheus.RULES, "alert: (\\w+)()"));
    }

    /** The two groups of each match. */
    private static List<String> found(Path file, String regex) throws IOException {
        List<String> found = Pattern.compile(regex)
                .matcher(Files.readString(file))
                .results()
                .map(match -> (match.group(1) + " " + Objects.toString(match.group(2), "")).strip())
                .toList();
        assertThat(found).as("%s in %s", regex, file).isNotEmpty();
        return found;
    }
}
