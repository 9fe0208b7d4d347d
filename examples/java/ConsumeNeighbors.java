import dev.kith.avro.NeighborList;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Prints every list that a service without a schema registry publishes, until Ctrl-C. Argument: the brokers. */
public final class ConsumeNeighbors {
    public static void main(String[] args) throws IOException {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers", args.length > 0 ? args[0] : "localhost:9092",
                "group.id", "example-" + UUID.randomUUID(),
                "auto.offset.reset", "earliest",
                // Without this, a consumer also sees the lists of transactions that were rolled back.
                "isolation.level", "read_committed");
        try (Consumer<String, byte[]> consumer =
                new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer())) {
            consumer.subscribe(List.of("neighbors"));
            while (true) {
                for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofSeconds(1))) {
                    System.out.println(record.key() + ": " + describe(record.value()));
                }
            }
        }
    }

    private static String describe(byte[] value) throws IOException {
        if (value == null) {
            return "deleted";
        }
        NeighborList list = NeighborList.fromByteBuffer(ByteBuffer.wrap(value));
        return String.join(
                ", ", list.getNeighbors().stream().map(entry -> entry.getId()).toList());
    }
}
