package dev.kith.app.topology;

import dev.kith.formats.output.OutputSettings;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The names of an application's topics, and of its store.
 *
 * @param generation of the internal topics, which are replaced when the shard count changes
 * @param inputs in the order given: a delete in the first deletes the node
 */
public record Topics(
        String applicationId, int generation, List<String> inputs, String rejected, OutputSettings output) {
    /** The topics whose records are events: the inputs, and those that carry them on to their shard. */
    public List<String> events() {
        return Stream.concat(inputs.stream(), Stream.of(routed())).toList();
    }

    /** The output topic, and the edges topic if there is one. */
    public List<String> outputs() {
        String edges = output.edgesTopic();
        return edges == null ? List.of(output.topic()) : List.of(output.topic(), edges);
    }

    public String manifest() {
        return applicationId + "-manifest";
    }

    /** Input records, in the partition of the shard that owns their node. */
    public String routed() {
        return applicationId + "-routed-" + generation;
    }

    /** Messages between shards, in the partition of their receiver. One shard needs none. */
    public String exchange() {
        return applicationId + "-exchange-" + generation;
    }

    public String store() {
        return "graph-" + generation;
    }

    /** The name that Kafka Streams gives the store's changelog. */
    public String changelog() {
        return applicationId + "-" + store() + "-changelog";
    }

    /** Empty if the name is that of no changelog of this application. */
    public Optional<Integer> generationOfChangelog(String topic) {
        Matcher name = Pattern.compile(Pattern.quote(applicationId) + "-graph-(\\d{1,9})-changelog")
                .matcher(topic);
        return name.matches() ? Optional.of(Integer.parseInt(name.group(1))) : Optional.empty();
    }

    public Topics atGeneration(int other) {
        return new Topics(applicationId, other, inputs, rejected, output);
    }
}
