package dev.kith.app.faults;

import dev.kith.app.broker.TestBroker;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** The one fault that every build tries; {@link FaultsIT} has the rest. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class KillIT {
    private static final int NODES = 500;

    @Test
    void anInstanceThatIsKilledInMidFlowLosesNothingAndRepeatsNothing(
            @TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws Exception {
        try (Deployment deployment = new Deployment(
                folder.resolve(TestBroker.unique("killed")),
                TestBroker.bootstrapServers(),
                new Population(NODES, 1),
                List.of("--shards=2", "--kafka=session.timeout.ms=6000"))) {
            InstanceProcess instance = deployment.join();
            deployment.churn().send(2 * NODES);
            deployment.churn().resume();
            deployment.awaitRecovery();
            deployment.churn().send(NODES);

            instance.kill();
            instance.start();

            deployment.audit();
        }
    }
}
