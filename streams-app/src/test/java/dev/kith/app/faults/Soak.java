package dev.kith.app.faults;

import static org.assertj.core.api.SoftAssertions.assertSoftly;

import dev.kith.app.broker.KafkaCluster;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Replaces every node of a graph several times over, and checks that what its instances take stays level. Its name
 * keeps it out of ordinary builds; docs/testing.md has the command.
 */
@EnabledOnOs(OS.LINUX)
class Soak {
    private static final Duration LENGTH = Duration.ofMinutes(Integer.getInteger("soak.minutes", 30));
    private static final int NODES = Integer.getInteger("soak.nodes", 10_000);
    private static final int EVENTS_PER_SECOND = Integer.getInteger("soak.rate", 90);
    private static final int SECONDS_PER_SAMPLE = 30;

    /** The peak of the last third may be this many times that of the middle one. Steady growth from 0 gives 1.5. */
    private static final double LEVEL = 1.15;

    /** With the whole heap resident from the start, what else the process takes can be seen. */
    private static final String JVM = "-Xms192m -Xmx192m -XX:+AlwaysPreTouch";

    /** Kafka is told to do in minutes the cleaning that it does in days by default. */
    private static final List<String> FLAGS = List.of(
            "--shards=2",
            "--recompute-interval=4m",
            "--kafka=topic.segment.bytes=2097152",
            "--kafka=topic.delete.retention.ms=120000");

    private final Map<String, List<Double>> series = new LinkedHashMap<>();

    @Test
    void heapDiskThreadsAndOpenFilesStayLevel(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws Exception {
        try (KafkaCluster cluster = KafkaCluster.start(folder, 1);
                Deployment deployment = new Deployment(
                        folder.resolve("soak"), cluster.bootstrapServers(), Population.sliding(NODES, 1), FLAGS)) {
            InstanceProcess inMemory = deployment.join(JVM, List.of());
            InstanceProcess onDisk = deployment.join(JVM, List.of("--memory-budget=" + 100 * NODES));
            deployment.awaitRecovery();
            deployment.churn().send(NODES);
            deployment.audit();

            long start = System.nanoTime();
            for (long second = 1; second <= LENGTH.toSeconds(); second++) {
                deployment.churn().send(EVENTS_PER_SECOND);
                query(second % 2 == 0 ? inMemory : onDisk, NODES / 2 + second * EVENTS_PER_SECOND / 3);
                if (second % SECONDS_PER_SAMPLE == 0) {
                    System.out.printf("%d s, %d records:", second, deployment.recordsSeen());
                    sample("in memory", inMemory);
                    sample("under a budget", onDisk);
                    note("internal topics, MB", internalTopics(folder.resolve("broker-0/data")));
                    System.out.println();
                }
                Thread.sleep(Math.max(0, second * 1000 - (System.nanoTime() - start) / 1_000_000));
            }
            System.out.printf("%d events: recall %.4f%n", deployment.churn().sent(), deployment.audit());
        }
        assertLevel();
    }

    private static void query(InstanceProcess instance, long node) throws IOException, InterruptedException {
        for (String path : List.of("/v1/nodes/n" + node + "/neighbors", "/v1/stats", "/metrics")) {
            instance.status(path);
        }
    }

    private void sample(String name, InstanceProcess instance) throws IOException, InterruptedException {
        note(name + ": heap, MB", Usage.heapMegabytes(instance));
        note(name + ": resident, MB", Usage.residentMegabytes(instance));
        note(name + ": state folder, MB", Usage.megabytes(instance.state().toFile()));
        note(name + ": threads", Usage.threads(instance));
        note(name + ": open files", Usage.openFiles(instance));
    }

    private static double internalTopics(Path logs) {
        File[] partitions = logs.toFile().listFiles((parent, name) -> name.matches("soak-(?!events|lists).*"));
        return Arrays.stream(partitions)
                .flatMap(partition -> Arrays.stream(partition.listFiles((parent, name) -> name.endsWith(".log"))))
                .mapToDouble(Usage::megabytes)
                .sum();
    }

    private void note(String name, double value) {
        series.computeIfAbsent(name, first -> new ArrayList<>()).add(value);
        System.out.printf(" %.1f", value);
    }

    private void assertLevel() {
        assertSoftly(softly -> series.forEach((name, values) -> {
            System.out.printf("| %s | %.1f | %.1f | %.1f |%n", name, peak(values, 0), peak(values, 1), peak(values, 2));
            softly.assertThat(peak(values, 2)).as(name).isLessThanOrEqualTo(LEVEL * peak(values, 1));
        }));
    }

    private static double peak(List<Double> values, int third) {
        return Collections.max(values.subList(values.size() * third / 3, values.size() * (third + 1) / 3));
    }
}
