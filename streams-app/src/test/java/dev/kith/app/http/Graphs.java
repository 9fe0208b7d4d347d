package dev.kith.app.http;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.kith.app.demo.DemoStream;
import dev.kith.engine.kind.number.NumberMetric;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.GraphSettings;
import java.util.List;

/** The graphs that the HTTP tests ask about. */
final class Graphs {
    private Graphs() {}

    /** Nodes with one number, {@code age}, so that every score can be worked out on paper. */
    static GraphSettings.Builder byAge() {
        return GraphSettings.builder(ProfileSchema.of(Property.of("age", NumberMetric.SCALAR)))
                .topK(2)
                .concurrency(1)
                .seed(1);
    }

    static String aged(String id, long age, String... labels) {
        List<TextNode> quoted = List.of(labels).stream().map(TextNode::new).toList();
        return "{\"id\": %s, \"age\": %d, \"labels\": %s}".formatted(new TextNode(id), age, quoted);
    }

    /** The first of the demo's recipes, which have a value of each kind, and links. */
    static MemoryGraph recipes(int count, int shards) {
        ProfileSchema schema = ProfileSchema.of(
                new Property("ingredients", SetMetric.JACCARD, 4, 0),
                new Property("flavor", VectorMetric.COSINE, 3, 6),
                new Property("minutes", NumberMetric.SCALAR, 0.5, 0));
        MemoryGraph graph = new MemoryGraph(GraphSettings.builder(schema)
                .topK(8)
                .shards(shards)
                .concurrency(1)
                .seed(1)
                .build());
        graph.send(new DemoStream(1)
                .initial().stream().limit(count).map(DemoStream.DemoEvent::json).toList());
        return graph;
    }
}
