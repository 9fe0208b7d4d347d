package dev.kith.app.cli;

import dev.kith.app.cluster.Provisioning;
import dev.kith.app.kafka.Cluster;
import dev.kith.app.logging.Logging;
import dev.kith.app.settings.Configuration;
import dev.kith.app.settings.GraphConfiguration;
import dev.kith.app.settings.InputConfiguration;
import dev.kith.app.settings.Setting.Group;
import dev.kith.app.settings.Settings;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.events.Inputs;
import dev.kith.formats.files.EventFile;
import dev.kith.formats.rows.InvalidFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "send",
        description =
                "Produces the events of files to the input topic; with several, each file to the topic of its name.",
        footer = {
            "  kith send people.jsonl",
            "  kith send books.csv --id-field book_id --bootstrap-servers kafka:9092",
            "  echo '{\"id\": \"alice\", \"_op\": \"delete\"}' | kith send -"
        })
final class SendCommand extends ConfiguredCommand {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = InputOptions.FORMATS)
    private List<String> files;

    @Mixin
    private InputOptions input;

    @Override
    List<Group> groups() {
        return List.of(Group.EVENTS, Group.KAFKA);
    }

    @Override
    void run(Configuration config) {
        Logging.silenceLibraries();
        ProfileSchema schema = config.isGiven(Settings.NODE_PROPERTIES) ? GraphConfiguration.schema(config) : null;
        InputFiles.checkExist(files);
        List<String> topics = config.get(Settings.INPUT_TOPIC);
        Inputs inputs = Wiring.inputs(config, InputConfiguration.withOthers(config, topics));
        Map<String, List<String>> byTopic = new LinkedHashMap<>();
        files.forEach(file -> byTopic.computeIfAbsent(topicOf(file, topics), topic -> new ArrayList<>())
                .add(file));
        Cluster cluster = Wiring.clientCluster(config);
        cluster.checkReachable();
        byTopic.forEach((topic, names) -> {
            long skippedBefore = input.skipped();
            Provisioning.createInputTopic(cluster, topic);
            try (EventSender sender = new EventSender(cluster, topic)) {
                try {
                    names.forEach(file -> send(file, inputs.settingsOf(topic), schema, sender));
                } catch (InvalidFileException badRow) {
                    throw CommandException.wrongUsage(
                            badRow.getMessage() + "; sent " + count(sender.flush()) + " before it");
                }
                long skipped = input.skipped() - skippedBefore;
                console()
                        .say("Sent " + count(sender.flush()) + " to " + topic
                                + (skipped > 0 ? ", and skipped " + skipped : "") + ".");
            }
        });
    }

    private static String topicOf(String file, List<String> topics) {
        String name = Path.of(file).getFileName() + ".";
        return topics.stream()
                .filter(topic -> topics.size() == 1 || name.startsWith(topic + "."))
                .max(Comparator.comparingInt(String::length))
                .orElseThrow(() -> CommandException.wrongUsage(file + " is named after none of the topics "
                        + String.join(", ", topics) + "; rename it, or give one --input-topic"));
    }

    private void send(String name, EventSettings events, @Nullable ProfileSchema schema, EventSender sender) {
        try (Progress progress = new Progress(console());
                EventFile file = InputOptions.open(name, events, console())) {
            progress.follow("Sending", file);
            file.forEachRecord(
                    schema,
                    (key, value) -> {
                        sender.send(key, value);
                        progress.update();
                    },
                    input.onBadRow(progress));
        }
    }

    private static String count(long events) {
        return events + (events == 1 ? " event" : " events");
    }
}
