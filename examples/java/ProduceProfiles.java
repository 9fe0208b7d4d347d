import dev.kith.avro.Items;
import dev.kith.avro.ProfileEvent;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteBufferSerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Sends two profiles as {@code ProfileEvent}s, which need no schema registry. Argument: the brokers. */
public final class ProduceProfiles {
    public static void main(String[] args) throws Exception {
        Map<String, Object> settings = Map.of("bootstrap.servers", args.length > 0 ? args[0] : "localhost:9092");
        try (Producer<String, ByteBuffer> producer =
                new KafkaProducer<>(settings, new StringSerializer(), new ByteBufferSerializer())) {
            for (ProfileEvent event : List.of(
                    person("frank", List.of(0.1f, 0.1f, 0.9f), "Jaws", "Tremors"),
                    person("grace", List.of(0.1f, 0.2f, 0.9f), "Jaws", "Tremors", "Alien"))) {
                // The key keeps one node's events in order.
                producer.send(new ProducerRecord<>("profiles", event.getId(), event.toByteBuffer()))
                        .get();
                System.out.println("sent " + event.getId());
            }
        }
    }

    private static ProfileEvent person(String id, List<Float> taste, String... films) {
        return ProfileEvent.newBuilder()
                .setId(id)
                .setVectors(Map.of("taste", taste))
                .setSets(Map.of(
                        "films", Items.newBuilder().setStrings(List.of(films)).build()))
                .build();
    }
}
