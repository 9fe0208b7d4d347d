package dev.kith.app.faults;

import dev.kith.app.broker.KafkaCluster;
import dev.kith.app.broker.KafkaNode;
import java.io.IOException;
import java.util.Random;
import java.util.concurrent.TimeUnit;

/** What is done to a deployment, and what an operator or a supervisor would do next. */
enum Fault {
    KILL_INSTANCE,
    PAUSE_INSTANCE,
    KILL_BROKER,
    PAUSE_BROKER,
    KILL_BOTH,
    LOST_STATE,
    STALE_STATE,
    JOIN_AND_LEAVE;

    /** Outlasts the timeouts of transactions and of all sessions, so the victim wakes as a zombie. */
    private static final int PAUSE_SECONDS = 12;

    /** All that a fault may touch. */
    record Site(Deployment deployment, KafkaCluster cluster, Backups backups, Random random) {}

    /** Only one broker may be out at a time, so these wait until the last one has caught up. */
    boolean hitsABroker() {
        return this == KILL_BROKER || this == PAUSE_BROKER || this == KILL_BOTH;
    }

    void inject(Site site) throws IOException, InterruptedException {
        Deployment deployment = site.deployment();
        InstanceProcess instance = deployment
                .instances()
                .get(site.random().nextInt(deployment.instances().size()));
        KafkaNode broker = site.cluster()
                .nodes()
                .get(site.random().nextInt(site.cluster().nodes().size()));
        switch (this) {
            case KILL_INSTANCE -> {
                instance.kill();
                instance.start();
            }
            case PAUSE_INSTANCE -> {
                instance.signal("STOP");
                TimeUnit.SECONDS.sleep(PAUSE_SECONDS);
                instance.signal("CONT");
            }
            case KILL_BROKER -> {
                broker.kill();
                broker.start();
            }
            case PAUSE_BROKER -> {
                broker.signal("STOP");
                TimeUnit.SECONDS.sleep(PAUSE_SECONDS);
                broker.signal("CONT");
            }
            case KILL_BOTH -> {
                instance.kill();
                broker.kill();
                broker.start();
                instance.start();
            }
            case LOST_STATE -> {
                instance.kill();
                instance.deleteState();
                instance.start();
            }
            case STALE_STATE -> {
                instance.kill();
                site.backups().restoreAny(instance, site.random());
                instance.start();
            }
            case JOIN_AND_LEAVE -> {
                deployment.join();
                deployment.leave(instance);
                site.backups().take(instance);
            }
        }
    }
}
