package dev.kith.app.faults;

import java.io.IOException;
import java.util.concurrent.TimeUnit;

/** What is done to a deployment, and what an operator or a supervisor would do next. */
enum Fault {
    KILL_INSTANCE((deployment, victim) -> {
        victim.kill();
        victim.start();
    }),
    KILL_BROKER((deployment, victim) -> {
        deployment.broker().kill();
        deployment.broker().start();
    }),
    KILL_BOTH((deployment, victim) -> {
        victim.kill();
        deployment.broker().kill();
        deployment.broker().start();
        victim.start();
    }),
    /** Outlasts the transaction and session timeouts of 10 s, so the victim wakes as a zombie whose shards have moved. */
    PAUSE((deployment, victim) -> {
        victim.signal("STOP");
        TimeUnit.SECONDS.sleep(14);
        victim.signal("CONT");
    }),
    DELETE_STATE((deployment, victim) -> {
        victim.kill();
        victim.deleteState();
        victim.start();
    }),
    /** A third instance joins, and one that holds shards leaves in good order. */
    JOIN_AND_LEAVE((deployment, victim) -> {
        deployment.join();
        deployment.awaitRecovery();
        deployment.leave(victim);
    });

    @SuppressWarnings("ImmutableEnumChecker") // these lambdas hold no state
    private final Injection injection;

    private interface Injection {
        void into(Deployment deployment, InstanceProcess victim) throws IOException, InterruptedException;
    }

    Fault(Injection injection) {
        this.injection = injection;
    }

    void inject(Deployment deployment, InstanceProcess victim) throws IOException, InterruptedException {
        injection.into(deployment, victim);
    }
}
