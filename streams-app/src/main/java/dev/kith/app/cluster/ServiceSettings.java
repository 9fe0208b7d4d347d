package dev.kith.app.cluster;

import dev.kith.app.kafka.Cluster;
import dev.kith.app.topology.Topics;
import dev.kith.engine.settings.GraphSettings;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.events.Inputs;
import dev.kith.formats.output.OutputSettings;
import dev.kith.formats.registry.RegistrySettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that one instance runs with.
 *
 * @param advertisedHttp the {@code host:port} at which other instances reach this one
 * @param recomputeInterval null for never
 * @param migrate whether to bring a graph that was stored under other settings over to these, instead of refusing
 */
public record ServiceSettings(
        GraphSettings graph,
        Inputs inputs,
        OutputSettings output,
        Cluster cluster,
        @Nullable RegistrySettings registry,
        String applicationId,
        Path stateDir,
        String rejectedTopic,
        String advertisedHttp,
        @Nullable Duration recomputeInterval,
        InputLoss inputLoss,
        boolean migrate) {
    Topics topics(int generation) {
        return new Topics(applicationId, generation, inputTopics(), rejectedTopic, output);
    }

    public List<String> inputTopics() {
        return inputs.names();
    }

    /** The settings that the inputs have in common. */
    public EventSettings events() {
        return inputs.common();
    }

    /** The file that names the state which the folder's stores belong to. */
    public Path stateMarker() {
        return stateDir.resolve(applicationId + ".state-id");
    }
}
