package dev.kith.app.faults;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.app.cli.Program;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What an instance takes of its machine, as Linux and the JDK's tools see it from outside. */
final class Usage {
    private static final double KB_PER_MB = 1024;

    private Usage() {}

    /** The live objects, which the JVM counts after it has collected all garbage. */
    record Heap(double megabytes, Map<String, Long> objectsByClass) {}

    static Heap heap(InstanceProcess instance) throws IOException, InterruptedException {
        String histogram = Program.run(
                instance.state().getParent(),
                Map.of(),
                Program.jdkTool("jcmd"),
                Long.toString(instance.pid()),
                "GC.class_histogram");
        return new Heap(
                number(histogram, "Total +\\d+ +(\\d+)") / KB_PER_MB / KB_PER_MB,
                Pattern.compile("\\d+: +(\\d+) +\\d+ +(\\S+)")
                        .matcher(histogram)
                        .results()
                        .collect(toMap(row -> row.group(2), row -> Long.valueOf(row.group(1)), Long::sum)));
    }

    static double residentMegabytes(InstanceProcess instance) throws IOException {
        return number(Files.readString(proc(instance, "status")), "VmRSS:\\s+(\\d+)") / KB_PER_MB;
    }

    static double threads(InstanceProcess instance) throws IOException {
        return number(Files.readString(proc(instance, "status")), "Threads:\\s+(\\d+)");
    }

    /** Sockets included. */
    static double openFiles(InstanceProcess instance) {
        return proc(instance, "fd").toFile().list().length;
    }

    /** A file that goes while it is counted counts as empty. */
    static double megabytes(File file) {
        File[] inside = file.listFiles();
        return inside == null
                ? file.length() / KB_PER_MB / KB_PER_MB
                : Arrays.stream(inside).mapToDouble(Usage::megabytes).sum();
    }

    private static Path proc(InstanceProcess instance, String name) {
        return Path.of("/proc", Long.toString(instance.pid()), name);
    }

    private static double number(String text, String regex) {
        Matcher found = Pattern.compile(regex).matcher(text);
        assertThat(found.find()).as("%s in:%n%s", regex, text).isTrue();
        return Double.parseDouble(found.group(1));
    }
}
