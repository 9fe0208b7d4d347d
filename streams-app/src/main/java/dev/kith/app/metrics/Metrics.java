package dev.kith.app.metrics;

import dev.kith.app.health.Health;
import dev.kith.app.health.Obstacle;
import dev.kith.app.service.GraphService;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** One instance's metrics. A scrape asks neither the broker nor another instance, and never waits for the engine. */
public final class Metrics implements AutoCloseable {
    public static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    /** All that there is to tell before the service has started. */
    public static final String WHILE_STARTING = "# TYPE kith_ready gauge\nkith_ready 0.0\n";

    private static final Duration[] UPDATE_BUCKETS =
            millis(25, 50, 100, 250, 500, 1000, 1500, 2500, 5000, 10_000, 30_000, 60_000, 300_000);
    private static final Duration[] REQUEST_BUCKETS = millis(1, 2, 5, 10, 20, 50, 100, 250, 1000, 5000);

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final HeapWatch heap = HeapWatch.start();
    private final ShardMeters shards;
    private final GraphService service;

    /** Taken once for each scrape, so that its metrics agree with each other. */
    private volatile Health health;

    public Metrics(GraphService service) {
        shards = new ShardMeters(service, registry);
        this.service = service;
        health = service.health();
        gauge(
                "kith.ready",
                "1 while this instance serves changes",
                () -> health.obstacles().isEmpty() ? 1 : 0);
        for (Obstacle obstacle : Obstacle.values()) {
            Gauge.builder("kith.not.ready", () -> health.obstacles().contains(obstacle) ? 1 : 0)
                    .description("1 for each reason why this instance does not serve changes")
                    .tag("reason", obstacle.name().toLowerCase(Locale.ROOT))
                    .register(registry);
        }
        gauge(
                "kith.lag.seconds",
                "How long the oldest unfetched event has waited",
                () -> health.lagTime().toMillis() / 1000.0);
        gauge(
                "kith.recompute.age.ratio",
                "The time since the last recompute, in intervals",
                () -> health.recomputeAge());
        gauge(
                "kith.target.recall",
                "The setting target-recall, or 0 if it is off",
                () -> service.graph().targetRecall().orElse(0));
        gauge("kith.lag.records", "Records that this instance has yet to fetch", () -> health.lag());
        FunctionCounter.builder("kith.input.lost", service, GraphService::inputLost)
                .description("Input offsets that were deleted before they were read; the same on every instance")
                .register(registry);
        gauge("kith.heap.used.ratio", "The share of the heap in use after the last collection", heap::usedShare);
        gauge("kith.heap.near.limit", "1 while the heap is nearly full", () -> heap.isNearLimit() ? 1 : 0);
        Timer updates = Timer.builder("kith.update.latency")
                .description("From an event's timestamp to the writing of its lists")
                .serviceLevelObjectives(UPDATE_BUCKETS)
                .register(registry);
        service.onUpdate(millis -> updates.record(Math.max(0, millis), TimeUnit.MILLISECONDS));
        new JvmMemoryMetrics().bindTo(registry);
        new ProcessorMetrics().bindTo(registry);
        new UptimeMetrics().bindTo(registry);
    }

    /** Counts an answered request under its route's pattern, which keeps ids out of the labels. */
    public void request(String route, int status, Duration time) {
        Timer.builder("kith.http.requests")
                .description("The time to answer a request")
                .tags("route", route, "status", Integer.toString(status))
                .serviceLevelObjectives(REQUEST_BUCKETS)
                .register(registry)
                .record(time);
    }

    /** All metrics, in Prometheus's text format. */
    public synchronized String scrape() {
        health = service.health();
        shards.refresh();
        return registry.scrape();
    }

    @Override
    public void close() {
        heap.close();
        registry.close();
    }

    private void gauge(String name, String description, Supplier<Number> value) {
        Gauge.builder(name, value).description(description).register(registry);
    }

    private static Duration[] millis(long... bounds) {
        return LongStream.of(bounds).mapToObj(Duration::ofMillis).toArray(Duration[]::new);
    }
}
