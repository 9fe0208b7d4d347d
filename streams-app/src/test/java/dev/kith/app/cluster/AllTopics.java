package dev.kith.app.cluster;

import dev.kith.app.kafka.Cluster;
import dev.kith.app.kafka.ClusterAdmin;
import dev.kith.app.topology.Topics;

/** Makes an application's missing topics as an instance would, without starting one. */
public final class AllTopics {
    private AllTopics() {}

    public static void create(Cluster cluster, Topics topics, int shards) {
        try (ClusterAdmin admin = ClusterAdmin.connect(cluster)) {
            Inventory.of(admin, new TopicLayout(cluster).plan(topics, shards)).completed(admin);
        }
    }
}
