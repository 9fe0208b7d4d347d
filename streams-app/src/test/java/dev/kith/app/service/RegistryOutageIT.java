package dev.kith.app.service;

import static dev.kith.app.service.TestApplication.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.app.health.Obstacle;
import dev.kith.formats.registry.Framing;
import dev.kith.formats.registry.RegistrySettings;
import dev.kith.formats.registry.TestRegistry;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RegistryOutageIT extends OnSharedBroker {
    @Test
    void anOutagePausesTheInputInOrderWithoutRejectingOrReloading() {
        try (TestRegistry registry = TestRegistry.start()) {
            app.registry = new RegistrySettings(registry.url(), Map.of());
            int schemaId = registry.register(app.input + "-value", AvroPoints.SCHEMA);
            KafkaGraphService service = app.start("a");
            app.send(List.of(points.put("a", 0, 0), points.put("b", 1, 0)));
            app.settle();
            long openings = app.epoch();

            registry.setAvailable(false);
            int requests = registry.requests();
            points.put("avro", 0, 3);
            app.write(List.of(
                    AvroPoints.record(app.input, schemaId, "avro", 0, 3),
                    AvroPoints.record(app.input, schemaId, "later", 9, 9)));
            app.send(List.of(points.put("later", 5, 0)));
            app.send(IntStream.range(0, 5000)
                    .mapToObj(step -> points.put("walker", 7, step / 1000f))
                    .toList());
            patiently().until(() -> registry.requests() >= requests + 3);

            assertThat(app.progress().settled()).isFalse();
            try (Monitor monitor = Monitor.of(service)) {
                monitor.awaitNotReady(Obstacle.REGISTRY, "registry", "a");
                patiently().until(() -> monitor.metric("kith_lag_records") == 5003);
                patiently().until(() -> monitor.metric("kith_lag_seconds") >= 1);
            }
            assertThat(service.profile("later")).isNull();

            registry.setAvailable(true);
            app.assertSettlesOn(points);
            assertThat(service.status(0).eventsProcessed()).isEqualTo(5005);
            patiently().until(() -> service.isReady() && service.health().lag() == 0);
            assertThat(app.read(app.rejected)).isEmpty();
            assertThat(app.read(app.output.topic())).allMatch(list -> Framing.isFramed(list.value()));
            assertThat(app.epoch()).isEqualTo(openings);
        }
    }
}
