package dev.kith.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills, pauses and replaces real processes while events flow. By default each {@link Fault} happens once to a small
 * graph; docs/operations.md has the command for a long run. After a failure the folder keeps every process's output.
 */
@EnabledOnOs({OS.LINUX, OS.MAC})
class FaultsIT {
    private static final int FAULTS = Integer.getInteger("faults.count", Fault.values().length);
    private static final int NODES = Integer.getInteger("faults.nodes", 2_000);
    private static final long SEED = Long.getLong("faults.seed", 1);
    private static final List<String> FLAGS =
            List.of(System.getProperty("faults.flags", "--shards=4").split(" ", -1));

    private static final int BURST = 200;
    private static final int LONGEST_FUSE_MILLIS = 600;

    private final Random random = new Random(SEED);

    @Test
    void faultsLoseNothingAndCostNoRecall(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws Exception {
        try (BrokerProcess broker = new BrokerProcess(folder.resolve("broker"))) {
            broker.start();
            int events;
            double recall;
            try (Deployment disturbed = deploy(folder.resolve("disturbed"), broker)) {
                recall = injectAll(disturbed);
                events = disturbed.churn().sent();
                System.out.printf(
                        "%d faults, %d events, %d records: recall %.4f%n",
                        FAULTS, events, disturbed.recordsSeen(), recall);
            }
            try (Deployment undisturbed = deploy(folder.resolve("undisturbed"), broker)) {
                undisturbed.churn().send(events - NODES);
                double undisturbedRecall = undisturbed.audit();
                System.out.printf("no fault, the same events: recall %.4f%n", undisturbedRecall);
                assertThat(recall).isCloseTo(undisturbedRecall, within(0.01));
            }
        }
    }

    private static Deployment deploy(Path folder, BrokerProcess broker) throws Exception {
        Deployment deployment = new Deployment(folder, broker, new Population(NODES, SEED), FLAGS);
        try {
            deployment.join();
            deployment.join();
            deployment.churn().send(NODES);
            deployment.awaitRecovery();
            return deployment;
        } catch (Exception | AssertionError e) {
            deployment.close();
            throw e;
        }
    }

    /** Each round has every kind of fault, and ends in an audit, so that later events cannot paper over damage. */
    private double injectAll(Deployment deployment) throws Exception {
        double recall = Double.NaN;
        for (int done = 0; done < FAULTS; ) {
            List<Fault> round = new ArrayList<>(List.of(Fault.values()));
            Collections.shuffle(round, random);
            deployment.churn().resume();
            for (Fault fault : round.subList(0, Math.min(round.size(), FAULTS - done))) {
                inject(++done, fault, deployment);
            }
            recall = deployment.audit();
            System.out.printf("audit after %d faults: recall %.4f%n", done, recall);
        }
        return recall;
    }

    /** A fault strikes just after a burst of events, and every other one in a recompute as well. */
    private void inject(int number, Fault fault, Deployment deployment) throws Exception {
        InstanceProcess victim =
                deployment.instances().get(random.nextInt(deployment.instances().size()));
        boolean inRecompute = number % 2 == 0;
        deployment.churn().send(BURST);
        if (inRecompute) {
            deployment.startRecompute();
        } else {
            Thread.sleep(random.nextInt(LONGEST_FUSE_MILLIS));
        }
        long start = System.nanoTime();
        fault.inject(deployment, victim);
        deployment.awaitRecovery();
        System.out.printf(
                "fault %d, %s%s: caught up after %d s%n",
                number,
                fault,
                inRecompute ? " in a recompute" : "",
                Duration.ofNanos(System.nanoTime() - start).toSeconds());
    }
}
