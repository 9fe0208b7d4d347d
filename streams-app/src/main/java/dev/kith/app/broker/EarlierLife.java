package dev.kith.app.broker;

import java.lang.reflect.Method;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import kafka.server.ControllerServer;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.metadata.KRaftMetadataCache;
import scala.Option;

/**
 * Keeps a broker that was killed from starting while the metadata still shows it alive.
 *
 * <p>It would take up its transactions at once, and retry their markers until it listens. Meanwhile its old session
 * ends, which leaves its partitions without a leader. Kafka 4.4 takes such partitions for deleted and drops their
 * markers, so the transaction stays open in them for good, and no {@code read_committed} consumer gets past it.
 */
final class EarlierLife {
    private static final Duration POLL = Duration.ofMillis(20);
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private EarlierLife() {}

    /** Starts the server's controller alone, and returns once that has no live session of this node. */
    static void outwait(KafkaRaftServer server, int node)
            throws ReflectiveOperationException, InterruptedException, TimeoutException {
        ControllerServer controller = controllerOf(server);
        controller.startup();
        KRaftMetadataCache metadata = controller.metadataCache();
        long start = System.nanoTime();
        while (metadata.currentImage().isEmpty() || metadata.hasAliveBroker(node)) {
            if (System.nanoTime() - start > PATIENCE.toNanos()) {
                throw new TimeoutException("its session from before a crash did not end.");
            }
            Thread.sleep(POLL.toMillis());
        }
    }

    /** The server has no public way to start one half. Its own start skips a controller that runs already. */
    private static ControllerServer controllerOf(KafkaRaftServer server) throws ReflectiveOperationException {
        Method accessor = KafkaRaftServer.class.getDeclaredMethod("controller");
        accessor.setAccessible(true);
        return (ControllerServer) ((Option<?>) accessor.invoke(server)).get();
    }
}
