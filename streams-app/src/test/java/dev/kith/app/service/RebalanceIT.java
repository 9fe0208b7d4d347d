package dev.kith.app.service;

import static dev.kith.app.service.TestApplication.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.settings.Descent;
import dev.kith.engine.settings.Sampler;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RebalanceIT extends OnSharedBroker {
    private static final int NODES = 4600;

    /** So many random joins make a build that would run for many minutes. */
    private static final Descent ENDLESS = new Descent(0.5, 0, 100, 2_000_000, 0);

    @Test
    void aBulkBuildIsCancelledWhenItsShardMovesAndDoneByTheNextOwner() {
        app.kafka.put("acceptable.recovery.lag", "1000000");
        app.send(IntStream.range(0, NODES)
                .mapToObj(node -> points.put("n" + node, node % 67, node / 67f))
                .toList());
        app.graph.shards(2);
        app.start("a");
        app.settle();
        app.close();

        app.migrate = true; // which builds all lists in bulk
        app.graph.topK(2).sampler(Sampler.UNIFORM).descent(ENDLESS);
        KafkaGraphService first = app.start("a");
        List<Thread> builders = patiently().until(RebalanceIT::joiningEngines, engines -> engines.size() == 2);

        app.graph.sampler(Sampler.AUTO).descent(Descent.DEFAULT);
        app.start("b");

        patiently().until(() -> builders.stream().filter(Thread::isAlive).count() == 1);
        assertThat(first.failure()).isNotDone();
        app.stop(first);
        patiently().until(() -> builders.stream().noneMatch(Thread::isAlive));
        app.settle();
        assertThat(app.lists().lists().values()).hasSize(NODES).allMatch(list -> list.size() == 2);
    }

    private static List<Thread> joiningEngines() {
        return Thread.getAllStackTraces().entrySet().stream()
                .filter(thread -> isIn(thread.getValue(), ".BulkBuild.") && isIn(thread.getValue(), ".scoreJoin("))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static boolean isIn(StackTraceElement[] stack, String name) {
        return Arrays.stream(stack).anyMatch(frame -> frame.toString().contains(name));
    }
}
