package dev.kith.bench.report;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.io.Reader;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Properties;

/** Describes what the figures were measured on. */
public final class Machine {
    private static final Path CPU_INFO = Path.of("/proc/cpuinfo");

    private Machine() {}

    public static String describe(Path kithJdk, int threads) throws IOException {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        return ("Measured on %s, %d cores, %d GiB, %s %s, with %d threads for every contender.\n"
                        + "Kith ran on JDK %s, and the peers in Java on JDK %s.")
                .formatted(
                        processor(),
                        system.getAvailableProcessors(),
                        Math.round(system.getTotalMemorySize() / 0x1p30),
                        system.getName(),
                        system.getArch(),
                        threads,
                        version(kithJdk),
                        System.getProperty("java.version"));
    }

    public static boolean isX86() {
        return System.getProperty("os.arch").matches("amd64|x86_64");
    }

    private static String processor() throws IOException {
        List<String> lines = Files.isReadable(CPU_INFO) ? Files.readAllLines(CPU_INFO) : List.of();
        String flags = field(lines, "flags").orElse("");
        return field(lines, "model name").orElse("an unnamed processor")
                + field(lines, "cpu family")
                        .map(family -> " (family " + family + ")")
                        .orElse("")
                + (flags.contains("avx512f") ? " with AVX-512" : flags.contains("avx2") ? " with AVX2" : "");
    }

    private static Optional<String> field(List<String> lines, String name) {
        return lines.stream()
                .filter(line -> line.startsWith(name))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst();
    }

    private static String version(Path jdk) throws IOException {
        Properties release = new Properties();
        try (Reader reader = Files.newBufferedReader(jdk.resolve("release"))) {
            release.load(reader);
        }
        return release.getProperty("JAVA_VERSION", "of unknown version").replace("\"", "");
    }
}
