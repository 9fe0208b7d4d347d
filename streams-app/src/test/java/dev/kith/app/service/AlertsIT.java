package dev.kith.app.service;

import static dev.kith.app.service.TestApplication.bytes;
import static dev.kith.app.service.TestApplication.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.app.health.Obstacle;
import dev.kith.app.topology.Points;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.Descent;
import dev.kith.engine.settings.Sampler;
import dev.kith.formats.registry.RegistrySettings;
import dev.kith.formats.registry.TestRegistry;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.ResourceAccessMode;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Causes the condition of each shipped alert in a real service. {@link AlertsPageTest} checks that none is left out. */
@Tag("prometheus")
class AlertsIT extends OnSharedBroker {
    private static final int LONGER_THAN_ANY_ALERT_WAITS = 70;

    private Prometheus prometheus;

    /** The alerts that must fire during a test; no other may. */
    @Retention(RetentionPolicy.RUNTIME)
    @Execution(ExecutionMode.CONCURRENT)
    @ResourceLock(value = "heap", mode = ResourceAccessMode.READ)
    @interface Fires {
        String[] value();
    }

    @BeforeEach
    void startScraping(@TempDir Path folder) {
        prometheus = new Prometheus(folder);
    }

    @AfterEach
    void theDeclaredAlertsHaveFired(TestInfo test) throws IOException, InterruptedException {
        prometheus.assertFired(List.of(
                test.getTestMethod().orElseThrow().getAnnotation(Fires.class).value()));
    }

    @Test
    @Fires({})
    void theRulesAreValidAndAHealthyServiceRaisesNoneEvenThroughARestart() throws Exception {
        prometheus.promtool("check", "rules", Prometheus.RULES.toString());
        app.recomputeInterval = Duration.ofDays(1);
        for (int run = 0; run < 2; run++) {
            Monitor monitor = Monitor.of(app.start("a"));
            prometheus.scrape(monitor, 3);
            monitor.awaitReady();
            for (int round = 0; round < 3; round++) {
                app.send(points.churn(200, 100));
                app.settle();
                awaitNoLag(monitor);
                prometheus.scrape(monitor, LONGER_THAN_ANY_ALERT_WAITS);
            }
            monitor.close();
            app.close();
            prometheus.scrape(monitor, 3);
        }
    }

    @Test
    @Fires("KithDown")
    void anInstanceStops() {
        Monitor monitor = started(app.start("a"), app);
        monitor.close();
        app.close();
        prometheus.scrape(monitor, 10);
    }

    @Test
    @Fires("KithNotReady")
    void aStartNeverEnds() {
        try (Monitor starting = new Monitor()) {
            prometheus.scrape(starting, 20);
        }
    }

    @Test
    @Fires({"KithBrokersUnreachable", "KithNotReady"})
    void theBrokersGoDown(@TempDir Path folder) throws Exception {
        try (BrokerOutage outage = new BrokerOutage(folder);
                Monitor monitor = started(outage.app.start("a"), outage.app)) {
            outage.begin();
            monitor.awaitNotReady(Obstacle.BROKERS, "brokers", "a");
            prometheus.scrape(monitor, 20);

            outage.end();
            assertRecovers(monitor);
        }
    }

    @Test
    @Fires({"KithRegistryUnavailable", "KithLagging", "KithNotReady"})
    void theRegistryGoesDownWhileEventsCome() throws Exception {
        try (TestRegistry registry = TestRegistry.start()) {
            app.registry = new RegistrySettings(registry.url(), Map.of());
            int schemaId = registry.register(app.input + "-value", AvroPoints.SCHEMA);
            try (Monitor monitor = started(app.start("a"), app)) {
                registry.setAvailable(false);
                app.write(IntStream.range(0, 5000)
                        .mapToObj(step -> AvroPoints.record(app.input, schemaId, "a", step, 0))
                        .toList());
                monitor.awaitNotReady(Obstacle.REGISTRY, "registry", "a");
                patiently().until(() -> monitor.metric("kith_lag_seconds") > 5);
                prometheus.scrape(monitor, 20);

                registry.setAvailable(true);
                app.settle();
                assertRecovers(monitor);
            }
        }
    }

    @Test
    @Fires({"KithStuck", "KithWorkPending", "KithRecomputeOverdue", "KithNotReady"})
    void anEngineHangs() {
        app.kafka.put("transaction.timeout.ms", "4000");
        app.recomputeInterval = Duration.ofSeconds(3);
        KafkaGraphService service = app.start("a");
        try (Monitor monitor = started(service, app);
                Blockage blockage = new Blockage()) {
            new Thread(() -> service.read(0, Duration.ofMinutes(1), engine -> blockage.block())).start();
            patiently().until(blockage::isReached);
            app.send(IntStream.range(0, 1500)
                    .mapToObj(i -> points.put("n" + i, i, 1))
                    .toList());

            monitor.awaitNotReady(Obstacle.STUCK, "stuck", "a");
            patiently().until(() -> monitor.metric("kith_pending{shard=\"0\"}") >= 1500);
            awaitNoLag(monitor);
            prometheus.scrape(monitor, 20);
        }
    }

    @Test
    @Fires("KithSlowUpdates")
    void eventsShowLongAfterTheirTimestamps() {
        try (Monitor monitor = started(app.start("a"), app)) {
            for (int round = 0; round < 5; round++) {
                long aMinuteAgo = System.currentTimeMillis() - 60_000;
                Points.Event event = points.put("late" + round, round, 2);
                app.write(List.of(
                        new ProducerRecord<>(app.input, 0, aMinuteAgo, bytes(event.key()), bytes(event.json()))));
                app.settle();
                awaitNoLag(monitor);
                prometheus.scrape(monitor, 3);
            }
        }
    }

    @Test
    @Fires("KithEventsRejected")
    void anEventIsRejected() throws Exception {
        try (Monitor monitor = started(app.start("a"), app)) {
            app.send(List.of(new Points.Event("a", "{\"at\": [1, 2, 3]}")));
            app.settle();
            assertRecovers(monitor);
        }
    }

    @Test
    @Fires("KithInputLost")
    void inputExpiresWhileNoInstanceRuns() throws Exception {
        started(app.start("a"), app).close();
        app.close();
        app.send(List.of(new Points.Event("lost", "{\"at\": [1, 2]}")));
        app.operator().empty(app.input);

        try (Monitor monitor = Monitor.of(app.start("a"))) {
            patiently().until(() -> monitor.metric("kith_input_lost_total") > 0);
            monitor.awaitReady();
            awaitNoLag(monitor);
            prometheus.scrape(monitor, LONGER_THAN_ANY_ALERT_WAITS);
            prometheus.assertAllHaveEnded();
        }
    }

    @Test
    @Fires("KithLowRecall")
    void theListsAreWorseThanTheTarget() {
        app.graph
                .schema(ProfileSchema.of(new Property("at", VectorMetric.EUCLIDEAN, 1, 24)))
                .targetRecall(OptionalDouble.empty())
                .sampler(Sampler.UNIFORM)
                .descent(new Descent(0.5, 0.001, 1, 0, 0));
        app.start("a");
        Random random = new Random(1);
        app.send(IntStream.range(0, 2500)
                .mapToObj(i -> new Points.Event(
                        "n" + i,
                        "{\"at\": " + Arrays.toString(random.doubles(24).toArray()) + "}"))
                .toList());
        app.settle();
        app.close();

        app.graph.targetRecall(OptionalDouble.of(0.98));
        try (Monitor monitor = Monitor.of(app.start("a"))) {
            app.settle();
            monitor.awaitReady();
            prometheus.scrape(monitor, LONGER_THAN_ANY_ALERT_WAITS);
        }
    }

    /** Runs alone, since all instances of these tests share one heap. */
    @Test
    @Fires("KithHeapNearlyFull")
    @ResourceLock("heap")
    void theHeapFillsUp() {
        try (Monitor monitor = started(app.start("a"), app)) {
            Runtime heap = Runtime.getRuntime();
            List<byte[]> ballast = new ArrayList<>();
            do {
                while (heap.totalMemory() - heap.freeMemory() < 0.88 * heap.maxMemory()) {
                    ballast.add(new byte[64 << 10]);
                }
                System.gc();
            } while (heap.totalMemory() - heap.freeMemory() < 0.87 * heap.maxMemory());
            patiently().until(() -> monitor.metric("kith_heap_near_limit") == 1);
            prometheus.scrape(monitor, 10);
            assertThat(ballast).isNotEmpty();
        }
        System.gc();
    }

    /** The instance with two nodes, after a healthy while. */
    private Monitor started(KafkaGraphService service, TestApplication application) {
        Monitor monitor = Monitor.of(service);
        monitor.awaitReady();
        application.send(List.of(points.put("a", 0, 0), points.put("b", 1, 0)));
        application.settle();
        awaitNoLag(monitor);
        prometheus.scrape(monitor, 10);
        return monitor;
    }

    private void assertRecovers(Monitor monitor) throws IOException, InterruptedException {
        monitor.awaitReady();
        awaitNoLag(monitor);
        prometheus.scrape(monitor, 20);
        prometheus.assertAllHaveEnded();
    }

    private static void awaitNoLag(Monitor monitor) {
        patiently().until(() -> monitor.metric("kith_lag_records") == 0);
    }
}
