package dev.kith.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kith.app.kafka.Cluster;
import dev.kith.app.logging.Logging;
import dev.kith.app.settings.Configuration;
import dev.kith.app.settings.Setting.Group;
import dev.kith.app.settings.Settings;
import dev.kith.formats.output.JsonOutput;
import dev.kith.formats.output.UnreadableOutputException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "tail",
        description = "Prints neighbor updates as JSON Lines, from the first one on.",
        footer = {"  kith tail", "  kith tail --new alice bob", "  kith tail --exit > updates.jsonl"})
final class TailCommand extends ConfiguredCommand {
    private static final Duration POLL = Duration.ofMillis(250);

    @Parameters(arity = "0..*", paramLabel = "ID", description = "Print only the updates of these nodes.")
    private Set<String> ids = Set.of();

    @Option(names = "--new", description = "Skip what the topic already holds.")
    private boolean onlyNew;

    @Option(names = "--exit", description = "Stop at the end of the topic, instead of waiting for more.")
    private boolean exitAtEnd;

    @Option(names = "--limit", paramLabel = "N", description = "Stop after this many updates.")
    private long limit = Long.MAX_VALUE;

    @Override
    List<Group> groups() {
        return List.of(Group.KAFKA, Group.REGISTRY);
    }

    @Override
    void run(Configuration config) throws IOException, InterruptedException {
        Logging.silenceLibraries();
        CommandException.requireRange("--limit", limit, 1, Long.MAX_VALUE);
        Cluster cluster = Wiring.clientCluster(config);
        cluster.checkReachable();
        console().stop().listen();
        try (UpdateFeed updates = new UpdateFeed(cluster, config)) {
            if (updates.open(!onlyNew) || awaitTopic(updates, config.get(Settings.OUTPUT_TOPIC))) {
                follow(updates);
            }
        }
    }

    private boolean awaitTopic(UpdateFeed updates, String topic) throws InterruptedException {
        if (exitAtEnd) {
            throw CommandException.failed("there is no topic " + topic + "; check --output-topic");
        }
        console().say("Waiting for the topic " + topic + " to be created.");
        while (!console().stop().await(POLL.multipliedBy(4))) {
            if (updates.open(true)) {
                return true;
            }
        }
        return false;
    }

    private void follow(UpdateFeed updates) throws IOException {
        long printed = 0;
        while (!console().stop().isRequested() && !(exitAtEnd && updates.hasCaughtUp())) {
            for (ConsumerRecord<byte[], byte[]> record : updates.poll(POLL)) {
                String id = record.key() == null ? "" : new String(record.key(), UTF_8);
                if (ids.isEmpty() || ids.contains(id)) {
                    console().print(line(id, record, updates));
                    if (++printed == limit) {
                        return;
                    }
                }
            }
        }
    }

    private static String line(String id, ConsumerRecord<byte[], byte[]> record, UpdateFeed updates) {
        try {
            return updates.read(record)
                    .map(list -> new String(JsonOutput.line(list), UTF_8))
                    .orElseGet(() -> Json.MAPPER
                            .createObjectNode()
                            .put("id", id)
                            .put("deleted", true)
                            .toString());
        } catch (UnreadableOutputException e) {
            throw CommandException.failed("offset %d of %s-%d cannot be read: %s"
                    .formatted(record.offset(), record.topic(), record.partition(), e.getMessage()));
        }
    }
}
