package dev.kith.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SequenceWriter;
import dev.kith.app.store.Ledger;
import dev.kith.app.store.Section;
import dev.kith.app.topology.Topics;
import dev.kith.engine.kind.number.NumberMetric;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.kind.vector.VectorMetric;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.GraphSettings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;

/** The topics of a stopped application, as a file of JSON Lines. */
record StateFixture(List<Line> lines) {
    static final Path FOLDER = Path.of("src/test/resources/state");

    private static final String MANIFEST = "-manifest";
    private static final ObjectMapper JSON = new ObjectMapper();

    /** A record, or else a number of records that were consumed already and whose content does not matter. */
    @SuppressWarnings("ArrayRecordComponent") // lines are never compared, and Jackson writes arrays as Base64
    record Line(String topic, int partition, long skip, byte[] key, byte[] value) {}

    /** The settings that every fixture was recorded with. */
    static GraphSettings.Builder graph() {
        return GraphSettings.builder(ProfileSchema.of(
                        new Property("at", VectorMetric.EUCLIDEAN, 2, 2),
                        Property.of("age", NumberMetric.SCALAR),
                        Property.of("tags", SetMetric.JACCARD)))
                .topK(3);
    }

    static StateFixture read(Path file) throws IOException {
        try (MappingIterator<Line> lines = JSON.readerFor(Line.class).readValues(file.toFile())) {
            return new StateFixture(lines.readAll());
        }
    }

    /** Compacts this changelog. The routed and exchange topics keep what its shards have yet to read. */
    static StateFixture capture(TestApplication app, List<ConsumerRecord<byte[], byte[]>> changelog) {
        int shards = app.graph.build().shards();
        Topics topics = app.topics(1);
        List<Line> lines = new ArrayList<>();
        app.read(app.id + MANIFEST).forEach(record -> lines.add(line(record)));
        app.read(app.output.topic()).forEach(record -> lines.add(line(record)));
        app.read(app.input).forEach(record -> lines.add(line(record)));
        for (int shard = 0; shard < shards; shard++) {
            Map<ByteBuffer, Line> state = new LinkedHashMap<>();
            for (ConsumerRecord<byte[], byte[]> record : changelog) {
                if (record.partition() == shard) {
                    state.put(ByteBuffer.wrap(record.key()), line(record));
                }
            }
            state.values().stream().filter(line -> line.value() != null).forEach(lines::add);
            Ledger ledger =
                    Ledger.read(state.get(ByteBuffer.wrap(Ledger.KEY.get())).value());
            lines.addAll(unread(app, topics.routed(), shard, ledger.nextRoutedOffset()));
            if (shards > 1) {
                lines.addAll(unread(app, topics.exchange(), shard, ledger.nextExchangeOffset()));
            }
        }
        return new StateFixture(lines);
    }

    void write(Path file) throws IOException {
        try (SequenceWriter writer = JSON.writer().withRootValueSeparator("\n").writeValues(file.toFile())) {
            writer.writeAll(lines);
        }
    }

    String applicationId() {
        String manifest = lines.get(0).topic();
        return manifest.substring(0, manifest.length() - MANIFEST.length());
    }

    int shards() {
        return (int) lines.stream()
                .filter(line -> Arrays.equals(line.key(), Ledger.KEY.get()))
                .count();
    }

    /** The input events that the stored state has taken on. */
    List<Line> events(TestApplication app) {
        return lines.stream().filter(line -> line.topic().equals(app.input)).toList();
    }

    /** Writes all but the input events, so the graph can come only from the stored state. */
    void restore(TestApplication app) {
        app.createAllTopics();
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        for (Line line : lines) {
            for (long i = 0; i < line.skip(); i++) {
                records.add(new ProducerRecord<>(line.topic(), line.partition(), null, "consumed".getBytes(UTF_8)));
            }
            if (!line.topic().equals(app.input) && (line.key() != null || line.value() != null)) {
                records.add(new ProducerRecord<>(line.topic(), line.partition(), line.key(), line.value()));
            }
        }
        app.write(records);
    }

    /** Whether it has every kind of open work that so many shards can have, and an event under way. */
    boolean isInMidFlow(Topics topics) {
        List<Section> sections = shards() == 1
                ? List.of(Section.CHANGES, Section.LISTS, Section.PROFILES)
                : List.of(Section.CHANGES, Section.LISTS, Section.PROFILES, Section.INBOX, Section.SEARCHES);
        return sections.stream().allMatch(section -> has(topics.changelog(), line -> section.holds(line.key())))
                && has(topics.routed(), line -> true);
    }

    boolean has(String topic, Predicate<Line> wanted) {
        return lines.stream().anyMatch(line -> line.topic().equals(topic) && line.key() != null && wanted.test(line));
    }

    private static List<Line> unread(TestApplication app, String topic, int shard, long next) {
        List<Line> lines = new ArrayList<>(List.of(new Line(topic, shard, next, null, null)));
        app.read(topic).stream()
                .filter(record -> record.partition() == shard && record.offset() >= next)
                .forEach(record -> lines.add(line(record)));
        return lines;
    }

    private static Line line(ConsumerRecord<byte[], byte[]> record) {
        return new Line(record.topic(), record.partition(), 0, record.key(), record.value());
    }
}
