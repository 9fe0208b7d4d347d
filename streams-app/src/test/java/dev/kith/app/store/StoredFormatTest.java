package dev.kith.app.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.avro.internal.RoutedEvent;
import dev.kith.avro.internal.ShardBatch;
import dev.kith.avro.internal.StoredLedger;
import dev.kith.avro.internal.StoredList;
import dev.kith.avro.internal.StoredManifest;
import dev.kith.avro.internal.StoredProfile;
import dev.kith.engine.durable.Batch;
import dev.kith.engine.durable.Summary;
import dev.kith.engine.kind.number.NumberMetric;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.vector.FloatVector;
import dev.kith.engine.limits.Limits;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.report.RecomputeStats;
import dev.kith.engine.shard.Message;
import dev.kith.engine.shard.SnapshotProgress;
import it.unimi.dsi.fastutil.longs.Long2IntArrayMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StoredFormatTest {
    private static final int RECORD_LIMIT = 1 << 20;
    private static final Profile EVERY_KIND = new Profile(
            Map.of(
                    "big", Scalar.of(Long.MAX_VALUE - 1),
                    "small", Scalar.of(0.1),
                    "items", ItemSet.of(new long[] {Long.MIN_VALUE, 3}, List.of("3", "żółw 🐢")),
                    "weighted", ItemSet.of(new long[] {3}, List.of("a")).weighted(new float[] {7.038531e-26f, -2}),
                    "none", ItemSet.EMPTY,
                    "vector", FloatVector.of(Float.MIN_VALUE, -0.0f, Float.MAX_VALUE)),
            Set.of("Person", "Vegan"),
            Map.of(Profile.UNTYPED, List.of("b", "a"), "KNOWS", List.of()));

    @Test
    void aProfileComesBackEqual() {
        byte[] stored = StoredFormat.PROFILE.write(StoredForms.of(EVERY_KIND));

        assertThat(StoredForms.profile(StoredFormat.PROFILE.read(stored))).isEqualTo(EVERY_KIND);
    }

    @Test
    void everyKindOfMessageComesBackEqual() {
        List<Message> messages = new ArrayList<>();
        for (Message.Purpose purpose : Message.Purpose.values()) {
            messages.add(new Message.Probe("a", Long.MAX_VALUE, purpose, EVERY_KIND, 0.25f));
        }
        messages.add(new Message.Removal("b"));
        messages.add(new Message.Counts(
                "fans", 3, 70, new Long2IntArrayMap(new long[] {Long.MIN_VALUE, 2}, new int[] {1, 9}), true));
        messages.add(new Message.Answer("c", 7, List.of(Neighbor.of("d", 0.7f), Neighbor.of("e", 5.4e-20f)), 0));
        Batch batch = new Batch.Plain(63, 2, messages);

        assertThat(decoded(EncodedBatch.of(batch).encoded())).isEqualTo(batch);
    }

    @Test
    void theLargestMessagesAreSplitInOrderIntoBatchesThatFitARecord() {
        List<String> texts =
                IntStream.range(0, 99_000).mapToObj(i -> "t" + (1_000_000 + i)).toList();
        Profile largest = Profile.of(Map.of("items", ItemSet.of(new long[0], texts)));
        List<Neighbor> candidates = IntStream.range(0, 2 * Limits.TOP_K)
                .mapToObj(i -> Neighbor.of("x".repeat(Limits.ID_BYTES), 1))
                .toList();
        List<Message> messages = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            messages.add(new Message.Removal("r" + i));
            messages.add(new Message.Probe("p" + i, i, Message.Purpose.CHANGE, largest, 0));
            IntStream.range(0, 5).forEach(ticket -> messages.add(new Message.Answer("a", ticket, candidates, 0)));
        }

        List<EncodedBatch> batches = EncodedBatch.split(new Batch.Plain(0, 1, messages));

        assertThat(largest.bytes()).isBetween(890_000L, (long) Limits.PROFILE_BYTES);
        assertThat(batches).allMatch(batch -> batch.encoded().length < RECORD_LIMIT);
        assertThat(batches.stream().flatMap(batch -> batch.messages().stream())).containsExactlyElementsOf(messages);
    }

    @Test
    void aLedgerComesBackWithItsCountsAndItsLastRecompute() {
        RecomputeStats recompute = new RecomputeStats(1, 2, true, 4, 5, 6, 7, 8);
        Ledger ledger = Ledger.blank();
        ledger.open(1000, 40);
        ledger.countEvent(9, false);
        ledger.countSent(2);
        ledger.countReceived(5, 1);
        ledger.countRecompute(recompute, 2000);
        ProfileSchema schema = ProfileSchema.of(Property.of("age", NumberMetric.SCALAR));
        Summary summary = new Summary(3, 2, schema, new Summary.Audit(12, 0.97, 1234), new SnapshotProgress(5, 4, 99));
        ledger.setSummary(summary);

        Ledger read = Ledger.read(ledger.write());

        read.open(3000, 0);
        assertThat(read.nextVersion()).isEqualTo(41);
        assertThat(read.nextRoutedOffset()).isEqualTo(10);
        assertThat(read.eventsRejected()).isEqualTo(1);
        assertThat(read.sent(4)).containsExactly(0L, 0L, 1L, 0L);
        assertThat(read.received(4)).containsExactly(0L, 1L, 0L, 0L);
        assertThat(read.recomputedAt()).isEqualTo(2000);
        assertThat(read.lastRecompute()).isEqualTo(recompute);
        assertThat(read.summary(schema)).isEqualTo(summary);
    }

    private static Batch decoded(byte[] stored) {
        Batch batch = new EncodedBatch(stored);
        return new Batch.Plain(batch.sender(), batch.revision(), batch.messages());
    }

    static Stream<Schema> storedRecords() {
        return Stream.of(
                RoutedEvent.getClassSchema(),
                ShardBatch.getClassSchema(),
                StoredLedger.getClassSchema(),
                StoredList.getClassSchema(),
                StoredManifest.getClassSchema(),
                StoredProfile.getClassSchema());
    }

    @ParameterizedTest
    @MethodSource("storedRecords")
    void todaysSchemaCanReadWhateverTheFirstFormatWrote(Schema today) {
        Schema first = EarlierSchemas.of(today).get(1);

        assertThat(SchemaCompatibility.checkReaderWriterCompatibility(today, first)
                        .getResult()
                        .getIncompatibilities())
                .isEmpty();
    }

    @Test
    void aBatchOfTheFirstFormatIsReadWithItsSender() {
        // Sender 3, revision 1, and the removal of "b".
        byte[] stored = {1, 6, 2, 2, 6, 2, 'b', 0, 0, 0, 0, 0, 0, 0, 0};

        assertThat(decoded(stored)).isEqualTo(new Batch.Plain(3, 1, List.of(new Message.Removal("b"))));
    }

    @Test
    void aRecordOfALaterReleaseIsRefusedRatherThanMisread() {
        byte[] stored = Ledger.blank().write();
        stored[0]++;

        assertThatThrownBy(() -> Ledger.read(stored)).hasMessageContaining("run the release that wrote it");
    }
}
