package dev.kith.app.broker;

import dev.kith.app.failure.ServiceException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;

/** A KRaft broker and controller that listen on loopback only. Its topics last in a folder. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    private static final byte[] HOST_ADDRESS = {127, 0, 0, 1};
    private static final int NODE = 1;

    private final KafkaRaftServer server;
    private final FileChannel lock;
    private final int port;

    private EmbeddedBroker(KafkaRaftServer server, FileChannel lock, int port) {
        this.server = server;
        this.lock = lock;
        this.port = port;
    }

    /**
     * Returns once the broker takes requests.
     *
     * @param folder holds the broker's data in {@code kafka/}; created when missing
     * @param port 0 for any free one
     * @throws ServiceException if the port or the folder cannot be used
     */
    public static EmbeddedBroker start(Path folder, int port) {
        return start(folder, port, Map.of());
    }

    /** Starts a broker with some of its settings replaced. Clients connect to the listener named {@code CLIENT}. */
    public static EmbeddedBroker start(Path folder, int port, Map<String, String> overrides) {
        Path data = folder.toAbsolutePath().resolve("kafka");
        if (data.toString().contains(",")) {
            throw ServiceException.failed("Kafka cannot keep its data in a path with a comma: " + folder + ".", null);
        }
        FileChannel lock = lock(folder);
        try {
            Ports ports = Ports.reserve(port);
            Properties settings = settings(data, ports);
            settings.putAll(overrides);
            format(data);
            KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
            startOrStop(server);
            return new EmbeddedBroker(server, lock, ports.client());
        } catch (Exception e) {
            release(lock);
            throw e instanceof ServiceException known
                    ? known
                    : ServiceException.failed(
                            "The embedded broker in " + folder + " did not start: " + e.getMessage(), e);
        }
    }

    public String bootstrapServers() {
        return HOST + ":" + port;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
        release(lock);
    }

    private static void startOrStop(KafkaRaftServer server) throws Exception {
        try {
            EarlierLife.outwait(server, NODE);
            server.startup();
        } catch (Exception e) {
            server.shutdown();
            throw e;
        }
    }

    private static Properties settings(Path data, Ports ports) {
        String client = "CLIENT://" + HOST + ":" + ports.client();
        Properties settings = new Properties();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", Integer.toString(NODE));
        settings.put("log.dirs", data.toString());
        settings.put("listeners", client + ",CONTROLLER://" + HOST + ":" + ports.controller());
        settings.put("advertised.listeners", client);
        settings.put("listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT");
        settings.put("inter.broker.listener.name", "CLIENT");
        settings.put("controller.listener.names", "CONTROLLER");
        settings.put("controller.quorum.voters", NODE + "@" + HOST + ":" + ports.controller());
        for (String topic : List.of("offsets.topic", "transaction.state.log", "share.coordinator.state.topic")) {
            settings.put(topic + ".replication.factor", "1");
            settings.put(topic + ".num.partitions", "1");
        }
        settings.put("transaction.state.log.min.isr", "1");
        settings.put("share.coordinator.state.topic.min.isr", "1");
        settings.put("group.initial.rebalance.delay.ms", "0");
        // Kith's offsets in its input topic must outlast any time that the folder lies unused.
        settings.put("offsets.retention.minutes", Integer.toString(Integer.MAX_VALUE));
        // After a crash the broker waits out its earlier session, and clients wait for open transactions to expire.
        settings.put("broker.session.timeout.ms", "5000");
        settings.put("broker.heartbeat.interval.ms", "500");
        settings.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "2000");
        // The defaults suit a machine of the broker's own; this one shares its heap and cores with the graph.
        settings.put("log.cleaner.dedupe.buffer.size", Integer.toString(16 << 20));
        settings.put("num.network.threads", "2");
        settings.put("num.io.threads", "4");
        settings.put("background.threads", "2");
        settings.put("group.coordinator.threads", "1");
        return settings;
    }

    private static void format(Path data) throws Exception {
        if (Files.exists(data.resolve("meta.properties"))) {
            return;
        }
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                .setNodeId(NODE)
                .setClusterId(Uuid.randomUuid().toString())
                .setControllerListenerName("CONTROLLER")
                .setMetadataLogDirectory(data.toString())
                .addDirectory(data.toString())
                .run();
    }

    /** Kafka locks its folder too, but only after its controller has begun to write there. */
    private static FileChannel lock(Path folder) {
        try {
            Files.createDirectories(folder);
            FileChannel channel =
                    FileChannel.open(folder.resolve("kafka.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!tryLock(channel)) {
                channel.close();
                throw ServiceException.failed("Another embedded broker is using " + folder + ".", null);
            }
            return channel;
        } catch (IOException e) {
            throw ServiceException.failed("The embedded broker cannot write to the folder " + folder + ".", e);
        }
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    private static void release(FileChannel lock) {
        try {
            lock.close();
        } catch (IOException e) {
            throw ServiceException.failed("The embedded broker could not unlock its folder.", e);
        }
    }

    private record Ports(int client, int controller) {
        static Ports reserve(int wanted) {
            try (ServerSocket client = new ServerSocket(wanted, 1, InetAddress.getByAddress(HOST_ADDRESS));
                    ServerSocket controller = new ServerSocket(0, 1, InetAddress.getByAddress(HOST_ADDRESS))) {
                return new Ports(client.getLocalPort(), controller.getLocalPort());
            } catch (IOException e) {
                throw ServiceException.failed(
                        "Port " + wanted + " is taken; give the embedded broker another with --embedded-port.", e);
            }
        }
    }
}
