package dev.kith.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import dev.kith.app.broker.KafkaCluster;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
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

    /** The last third may reach this many times the middle one. Steady growth from 0 gives 1.5 or more. */
    private static final double LEVEL = 1.15;

    /** A slow leak hardly shows in the heap's size, but it does in the number of objects of some class. */
    private static final long MORE_OBJECTS = 2_000;

    /** With the whole heap resident from the start, what else the process takes can be seen. */
    private static final String JVM = "-Xms192m -Xmx192m -XX:+AlwaysPreTouch";

    /** Kafka is told to do in minutes the cleaning that it does in days by default. */
    private static final List<String> FLAGS = List.of(
            "--shards=2",
            "--recompute-interval=4m",
            "--kafka=topic.segment.bytes=2097152",
            "--kafka=topic.delete.retention.ms=120000");

    private final Map<String, List<Double>> series = new LinkedHashMap<>();
    private final Map<String, List<Usage.Heap>> heaps = new LinkedHashMap<>();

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
        heaps.forEach(Soak::assertNoClassGrows);
    }

    private static void query(InstanceProcess instance, long node) throws IOException, InterruptedException {
        for (String path : List.of("/v1/nodes/n" + node + "/neighbors", "/v1/stats", "/metrics")) {
            instance.status(path);
        }
    }

    private void sample(String name, InstanceProcess instance) throws IOException, InterruptedException {
        Usage.Heap heap = Usage.heap(instance);
        heaps.computeIfAbsent(name, first -> new ArrayList<>()).add(heap);
        note(name + ": heap, MB", heap.megabytes());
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

    /** Disks fill and are cleaned in turn, so the peak or the mean may rise by chance. Growth raises both. */
    private void assertLevel() {
        assertSoftly(softly -> series.forEach((name, values) -> {
            DoubleSummaryStatistics first = third(values, 0, Double::doubleValue);
            DoubleSummaryStatistics middle = third(values, 1, Double::doubleValue);
            DoubleSummaryStatistics last = third(values, 2, Double::doubleValue);
            System.out.printf("| %s | %s | %s | %s |%n", name, cell(first), cell(middle), cell(last));
            softly.assertThat(Math.min(last.getMax() / middle.getMax(), last.getAverage() / middle.getAverage()))
                    .as(name)
                    .isLessThanOrEqualTo(LEVEL);
        }));
    }

    private static void assertNoClassGrows(String instance, List<Usage.Heap> samples) {
        assertThat(samples.get(samples.size() - 1).objectsByClass().keySet())
                .as("classes that gain objects %s", instance)
                .noneMatch(name -> {
                    ToDoubleFunction<Usage.Heap> objects =
                            heap -> heap.objectsByClass().getOrDefault(name, 0L);
                    return third(samples, 2, objects).getMin()
                            > third(samples, 0, objects).getMax() + MORE_OBJECTS;
                });
    }

    private static String cell(DoubleSummaryStatistics third) {
        return "%.1f (%.1f)".formatted(third.getAverage(), third.getMax());
    }

    private static <T> DoubleSummaryStatistics third(List<T> samples, int third, ToDoubleFunction<T> value) {
        return samples.subList(samples.size() * third / 3, samples.size() * (third + 1) / 3).stream()
                .mapToDouble(value)
                .summaryStatistics();
    }
}
