package dev.kith.app.settings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.profile.Kinds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SettingsPageTest {
    private static final Path PAGE = Path.of("../docs/settings.md");
    private static final String HEADER = "| setting | value | default | meaning |\n| --- | --- | --- | --- |\n";

    @ParameterizedTest
    @EnumSource
    void theSectionOfEachGroupHasExactlyTheDeclaredSettings(Setting.Group group) throws IOException {
        List<String> sections = List.of(Files.readString(PAGE).split("\n## ", -1));

        assertThat(sections)
                .filteredOn(section -> section.startsWith(group.title() + "\n"))
                .singleElement()
                .satisfies(section -> assertThat(section + "\n").contains(table(group) + "\n"));
    }

    @Test
    void theHelpAndThePageNameEveryMetric() throws IOException {
        String page = Files.readString(PAGE);

        assertThat(Kinds.metrics()).allSatisfy(metric -> {
            assertThat(Settings.NODE_PROPERTIES.help()).containsPattern("\\b" + metric.name() + "\\b");
            assertThat(page).contains("| `" + metric.name() + "`");
        });
    }

    static String table(Setting.Group group) {
        return Settings.all().stream()
                .filter(setting -> setting.group() == group)
                .map(SettingsPageTest::row)
                .collect(Collectors.joining("", HEADER, ""));
    }

    private static String row(Setting<?> setting) {
        Setting.Fallback fallback = setting.fallback();
        return "| `%s` | %s | %s | %s |\n"
                .formatted(
                        setting.name(),
                        setting.syntax().expected(),
                        fallback.value() == null ? fallback.description() : "`" + fallback.value() + "`",
                        setting.help());
    }
}
