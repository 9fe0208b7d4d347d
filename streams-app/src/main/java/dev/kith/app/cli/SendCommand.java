package dev.kith.app.cli;

import dev.kith.app.logging.Logging;
import dev.kith.app.service.Cluster;
import dev.kith.app.settings.Configuration;
import dev.kith.app.settings.GraphConfiguration;
import dev.kith.app.settings.Setting.Group;
import dev.kith.app.settings.Settings;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.files.EventFile;
import dev.kith.formats.files.InvalidFileException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "send",
        description = "Produces the events of files to the input topic.",
        footer = {
            "  kith send people.jsonl",
            "  kith send books.csv --id-field book_id --bootstrap-servers kafka:9092",
            "  echo '{\"id\": \"alice\", \"_op\": \"delete\"}' | kith send -"
        })
final class SendCommand extends ConfiguredCommand {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = Input.FORMATS)
    private List<String> files;

    @Mixin
    private Input input;

    SendCommand(Console console) {
        super(console);
    }

    @Override
    List<Group> groups() {
        return List.of(Group.EVENTS, Group.KAFKA);
    }

    @Override
    void run(Configuration config) {
        Logging.silenceLibraries();
        EventSettings events = Wiring.events(config);
        ProfileSchema schema = config.isGiven(Settings.NODE_PROPERTIES) ? GraphConfiguration.schema(config) : null;
        for (String file : files) {
            if (!file.equals(Input.STANDARD_INPUT) && !Files.exists(Path.of(file))) {
                throw CommandException.wrongUsage(file + " does not exist");
            }
        }
        List<String> topics = config.get(Settings.INPUT_TOPIC);
        if (topics.size() > 1) {
            throw CommandException.wrongUsage("send writes to one topic: choose it with --input-topic");
        }
        String topic = topics.get(0);
        Cluster cluster = Wiring.clientCluster(config);
        cluster.checkReachable();
        cluster.createInputTopic(topic);
        try (EventSender sender = new EventSender(cluster, topic)) {
            try {
                files.forEach(file -> send(file, events, schema, sender));
            } catch (InvalidFileException badRow) {
                throw CommandException.wrongUsage(
                        badRow.getMessage() + "; sent " + count(sender.flush()) + " before it");
            }
            String skipped = input.skipped() > 0 ? ", and skipped " + input.skipped() : "";
            console.say("Sent " + count(sender.flush()) + " to " + topic + skipped + ".");
        }
    }

    private void send(String name, EventSettings events, @Nullable ProfileSchema schema, EventSender sender) {
        try (Progress progress = new Progress(console);
                EventFile file = Input.open(name, events, console)) {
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
