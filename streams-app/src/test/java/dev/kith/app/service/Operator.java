package dev.kith.app.service;

import static dev.kith.app.service.TestApplication.patiently;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;

/** What people and their tools do to a cluster behind Kith's back. */
record Operator(Cluster cluster) {
    void configure(String topic, Map<String, String> settings) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        configure(resource, settings);
        patiently()
                .until(() -> settings.keySet().stream()
                        .allMatch(name -> settings.get(name).equals(setting(resource, name))));
    }

    void configureBrokers(Map<String, String> settings) {
        configure(new ConfigResource(ConfigResource.Type.BROKER, ""), settings);
    }

    private void configure(ConfigResource resource, Map<String, String> settings) {
        List<AlterConfigOp> changes = settings.entrySet().stream()
                .map(entry ->
                        new AlterConfigOp(new ConfigEntry(entry.getKey(), entry.getValue()), AlterConfigOp.OpType.SET))
                .toList();
        call(admin -> admin.incrementalAlterConfigs(Map.of(resource, changes)).all());
    }

    private String setting(ConfigResource resource, String name) {
        ConfigEntry entry = call(admin ->
                        admin.describeConfigs(List.of(resource)).all())
                .get(resource)
                .get(name);
        return entry == null ? null : entry.value();
    }

    <T> T call(Function<Admin, KafkaFuture<T>> request) {
        try (Admin admin = cluster.admin()) {
            return request.apply(admin).get();
        } catch (InterruptedException | ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }
}
