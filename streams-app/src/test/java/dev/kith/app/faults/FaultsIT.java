package dev.kith.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kith.app.broker.KafkaCluster;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills, pauses and replaces real processes while events flow. By default each {@link Fault} happens once to a small
 * graph; docs/testing.md has the command for a long run. After a failure the folder keeps every process's output.
 */
@Tag("faults")
@EnabledOnOs({OS.LINUX, OS.MAC})
class FaultsIT {
    private static final int FAULTS = Integer.getInteger("faults.count", Fault.values().length);
    private static final int NODES = Integer.getInteger("faults.nodes", 2_000);
    private static final long SEED = Long.getLong("faults.seed", 1);
    private static final List<String> FLAGS =
            List.of(System.getProperty("faults.flags", "--shards=4").split(" ", -1));

    /** The changelog forgets a delete within a minute or so, which makes an old state folder as stale as it can be. */
    private static final List<String> HASTE = List.of(
            "--kafka=session.timeout.ms=6000",
            // Fewer, longer transactions leave the processors to the restarts, and are more often open at a fault.
            "--kafka=commit.interval.ms=500",
            "--kafka=poll.ms=50",
            "--kafka=fetch.max.wait.ms=250",
            "--kafka=topic.segment.ms=15000",
            "--kafka=topic.delete.retention.ms=45000",
            "--kafka=topic.min.cleanable.dirty.ratio=0.1");

    private static final int BROKERS = 3;
    private static final int BURST = 200;
    private static final int LONGEST_FUSE_MILLIS = 600;

    private final Random random = new Random(SEED);

    /** What the disturbed run did after how many events, for its twin to do the same. */
    private final List<Step> steps = new ArrayList<>();

    private sealed interface Step {
        int events();
    }

    private record Recompute(int events) implements Step {}

    private record Audit(int events, double recall) implements Step {}

    @Test
    void faultsLoseNothingAndCostNoRecall(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws Exception {
        try (KafkaCluster cluster = KafkaCluster.start(folder, BROKERS)) {
            try (Deployment disturbed = deployment(folder.resolve("disturbed"), cluster)) {
                Backups backups = new Backups(folder);
                InstanceProcess first = load(disturbed);
                disturbed.audit();
                first.stop();
                backups.take(first);
                first.start();
                disturbed.join();
                disturbed.awaitRecovery();
                injectAll(new Fault.Site(disturbed, cluster, backups, random));
                System.out.printf(
                        "%d faults, %d events, %d records%n",
                        FAULTS, disturbed.churn().sent(), disturbed.recordsSeen());
            }
            cluster.awaitInSync();
            try (Deployment twin = deployment(folder.resolve("undisturbed"), cluster)) {
                load(twin);
                repeatWithoutFaults(twin);
            }
        }
    }

    private static Deployment deployment(Path folder, KafkaCluster cluster) throws Exception {
        List<String> flags = new ArrayList<>(HASTE);
        flags.addAll(FLAGS);
        return new Deployment(folder, cluster.bootstrapServers(), new Population(NODES, SEED), flags);
    }

    private static InstanceProcess load(Deployment deployment) throws Exception {
        InstanceProcess instance = deployment.join();
        deployment.churn().send(NODES);
        deployment.awaitRecovery();
        return instance;
    }

    /** Each round has every kind of fault, and ends in an audit, so that later events cannot paper over damage. */
    private void injectAll(Fault.Site site) throws Exception {
        Churn churn = site.deployment().churn();
        for (int done = 0; done < FAULTS; ) {
            List<Fault> round = new ArrayList<>(List.of(Fault.values()));
            Collections.shuffle(round, random);
            churn.resume();
            for (Fault fault : round.subList(0, Math.min(round.size(), FAULTS - done))) {
                inject(++done, fault, site);
            }
            double recall = site.deployment().audit();
            steps.add(new Audit(churn.sent(), recall));
            System.out.printf("audit after %d faults: recall %.4f%n", done, recall);
        }
    }

    /** A fault strikes just after a burst of events, and every fourth one in a recompute as well. */
    private void inject(int number, Fault fault, Fault.Site site) throws Exception {
        Deployment deployment = site.deployment();
        if (fault.hitsABroker()) {
            site.cluster().awaitInSync();
        }
        boolean inRecompute = number % 4 == 2;
        deployment.churn().send(BURST);
        if (inRecompute) {
            deployment.startRecompute();
            steps.add(new Recompute(deployment.churn().sent()));
        } else {
            Thread.sleep(random.nextInt(LONGEST_FUSE_MILLIS));
        }
        long start = System.nanoTime();
        fault.inject(site);
        deployment.awaitRecovery();
        System.out.printf(
                "fault %d, %s%s: caught up after %d s%n",
                number,
                fault,
                inRecompute ? " in a recompute" : "",
                Duration.ofNanos(System.nanoTime() - start).toSeconds());
    }

    /** Events come in portions that are too small for a bulk build, which would be one more recompute. */
    private void repeatWithoutFaults(Deployment twin) {
        for (Step step : steps) {
            while (twin.churn().sent() < step.events()) {
                twin.churn()
                        .send(Math.min(NODES / 10, step.events() - twin.churn().sent()));
                twin.awaitRecovery();
            }
            if (step instanceof Audit disturbed) {
                double recall = twin.audit();
                System.out.printf(
                        "after %d events: recall %.4f with faults, %.4f without%n",
                        step.events(), disturbed.recall(), recall);
                assertThat(disturbed.recall()).isCloseTo(recall, within(0.01));
            } else {
                twin.startRecompute();
            }
        }
    }
}
