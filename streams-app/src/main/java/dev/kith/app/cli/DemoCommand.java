package dev.kith.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kith.app.demo.DemoStream;
import dev.kith.app.demo.DemoStream.DemoEvent;
import dev.kith.app.settings.Address;
import dev.kith.app.settings.Configuration;
import dev.kith.app.settings.Setting.Group;
import dev.kith.app.settings.Settings;
import dev.kith.engine.report.Neighbor;
import dev.kith.formats.output.ListChange;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import picocli.CommandLine.Command;

@Command(
        name = "demo",
        description = "Runs a broker, the service and a stream of changing recipes to explore.",
        footer = {"  kith demo", "  kith demo --http 127.0.0.1:9000"})
final class DemoCommand extends ConfiguredCommand {
    private static final int UPDATES_SHOWN = 8;

    @Override
    List<Group> groups() {
        return List.of(Group.HTTP);
    }

    @Override
    void run(Configuration given) throws IOException, InterruptedException {
        if (given.isGiven(Settings.BOOTSTRAP_SERVERS)) {
            throw CommandException.wrongUsage(
                    "the demo writes to a broker of its own only; leave bootstrap-servers out");
        }
        try (ScratchFolder folder = ScratchFolder.create(given)) {
            Configuration config = given.withDefaults(defaults(given, folder));
            console().say("Starting a Kafka broker and Kith...");
            Instance.run(config, console(), instance -> play(instance, config));
        }
    }

    /** The usual ports let the other commands work without flags, but a taken one must not spoil a first try. */
    private static Map<String, String> defaults(Configuration given, ScratchFolder folder) {
        Map<String, String> defaults = new HashMap<>(DemoStream.SETTINGS);
        defaults.put(Settings.EMBEDDED.name(), folder.path().toString());
        Address http = given.get(Settings.HTTP);
        if (isTaken(http.port())) {
            defaults.put(Settings.HTTP.name(), new Address(http.host(), 0).toString());
        }
        if (isTaken(given.get(Settings.EMBEDDED_PORT))) {
            defaults.put(Settings.EMBEDDED_PORT.name(), "0");
        }
        return defaults;
    }

    private static boolean isTaken(int port) {
        try {
            new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
            return false;
        } catch (IOException e) {
            return true;
        }
    }

    private void play(Instance instance, Configuration config) throws IOException, InterruptedException {
        DemoStream stream =
                new DemoStream(config.find(Settings.RANDOM_SEED).orElseGet(ThreadLocalRandom.current()::nextLong));
        try (EventSender sender = new EventSender(
                        instance.cluster(), config.get(Settings.INPUT_TOPIC).get(0));
                UpdateFeed updates = new UpdateFeed(instance.cluster(), config)) {
            stream.initial().forEach(event -> send(sender, event));
            sender.flush();
            if (!instance.await(instance::isSettled)) {
                return;
            }
            updates.open(false);
            console().print("Explorer: " + instance.url());
            console().print("Kafka:    " + instance.cluster().bootstrapServers());
            int shown = 0;
            while (instance.keepRunning(DemoStream.PAUSE)) {
                send(sender, stream.next());
                Optional<String> update = shown < UPDATES_SHOWN ? nextUpdate(updates) : Optional.empty();
                if (update.isPresent()) {
                    console().print(update.get());
                    if (++shown == UPDATES_SHOWN) {
                        console().say("The recipes keep changing. Watch them at " + instance.url() + "; Ctrl-C stops.");
                    }
                }
            }
        }
    }

    private static void send(EventSender sender, DemoEvent event) {
        sender.send(event.id().getBytes(UTF_8), event.json().getBytes(UTF_8));
    }

    /** Of the updates that have just arrived, the first in which a neighbor took another's place. */
    private static Optional<String> nextUpdate(UpdateFeed updates) {
        return updates.poll(Duration.ZERO).stream()
                .flatMap(record -> updates.read(record).stream())
                .filter(list -> !list.added().isEmpty() && !list.removed().isEmpty())
                .findFirst()
                .map(DemoCommand::describe);
    }

    private static String describe(ListChange list) {
        Neighbor gained = list.neighbors().stream()
                .filter(neighbor -> list.added().contains(neighbor.id()))
                .findFirst()
                .orElseThrow();
        return String.format(
                Locale.ROOT,
                "%s: + %s (%.2f), - %s",
                list.id(),
                gained.id(),
                gained.similarity(),
                list.removed().get(0));
    }
}
