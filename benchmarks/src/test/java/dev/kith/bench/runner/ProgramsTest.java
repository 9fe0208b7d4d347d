package dev.kith.bench.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ProgramsTest {
    @Test
    void kithRunsWithNoFlagThatItsLauncherLacks() {
        assertThat(Path.of("../streams-app/src/release/bin/kith"))
                .content()
                .contains(Programs.LAUNCHER_FLAGS)
                .contains(Programs.VECTOR_API, Programs.HUGE_PAGES);
    }
}
