package dev.kith.formats.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.Jazzer;
import dev.kith.formats.files.SampleFiles;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Runs Jazzer on each parser, with a fixed seed. For a long run, set {@code -Dfuzz.seconds}, and perhaps {@code
 * -Dfuzz.target} and {@code -Dfuzz.seed}. The log and any input that fails stay in {@code target/fuzz}.
 */
class FuzzTest {
    private static final int SECONDS = Integer.getInteger("fuzz.seconds", 0);
    private static final int QUICK_RUNS = 20_000;
    private static final int GRACE_SECONDS = 600;

    /** These look for patterns that an input can choose, which Kith has none of. */
    private static final String SLOW_HOOKS = "com.code_intelligence.jazzer.sanitizers.RegexRoadblocks"
            + File.pathSeparator + "com.code_intelligence.jazzer.sanitizers.RegexInjection";

    @ParameterizedTest
    @EnumSource
    void theSeedsAreValid(Targets name) {
        Target target = name.create();
        assertThat(target.seeds()).isNotEmpty().allSatisfy(target::parse);
    }

    @Tag("fuzz")
    @Test
    void anyInputGivesAResultOrAClearRefusalQuicklyAndInASmallHeap() throws IOException, InterruptedException {
        String only = System.getProperty("fuzz.target");
        List<Targets> targets =
                only == null ? List.of(Targets.values()) : List.of(Targets.valueOf(only.toUpperCase(Locale.ROOT)));
        Path folder = Path.of("target", "fuzz", only == null ? "all" : only);
        Path log = folder.resolve("jazzer.log");
        writeSeeds(targets, folder);

        Process jazzer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:+UseSerialGC",
                        "-XX:+EnableDynamicAgentLoading",
                        "-XX:TieredStopAtLevel=" + (SECONDS > 0 ? 4 : 1),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Jazzer.class.getName(),
                        "--target_class=" + Targets.class.getName(),
                        "--target_args=" + targets.stream().map(Targets::name).collect(Collectors.joining(" ")),
                        "--instrumentation_includes=dev.kith.**",
                        "--custom_hook_includes=dev.kith.**",
                        "--disabled_hooks=" + SLOW_HOOKS,
                        "-seed=" + Integer.getInteger("fuzz.seed", 1),
                        "-max_len=8192",
                        "-timeout=120", // the first input also waits while the classes are instrumented
                        SECONDS > 0 ? "-max_total_time=" + SECONDS : "-runs=" + QUICK_RUNS,
                        "corpus")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(jazzer.waitFor(SECONDS + GRACE_SECONDS, TimeUnit.SECONDS))
                    .isTrue();
        } finally {
            jazzer.destroyForcibly();
        }

        List<String> lines = Files.readAllLines(log, StandardCharsets.ISO_8859_1);
        String end = String.join("\n", lines.subList(Math.max(0, lines.size() - 60), lines.size()));
        assertThat(jazzer.exitValue()).as(end).isZero();
        assertThat(end).containsPattern("Done [1-9]\\d* runs");
    }

    private static void writeSeeds(List<Targets> targets, Path folder) throws IOException {
        PathUtils.cleanDirectory(Files.createDirectories(folder));
        Path corpus = Files.createDirectory(folder.resolve("corpus"));
        for (int target = 0; target < targets.size(); target++) {
            List<byte[]> seeds = targets.get(target).create().seeds();
            for (int i = 0; i < seeds.size(); i++) {
                Files.write(
                        corpus.resolve(target + "-" + i), SampleFiles.concat(new byte[] {(byte) target}, seeds.get(i)));
            }
        }
    }
}
