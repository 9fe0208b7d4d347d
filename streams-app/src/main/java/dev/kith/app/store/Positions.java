package dev.kith.app.store;

import dev.kith.avro.internal.StoredLedger;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/**
 * The part of a {@link Ledger} that says how far the shard has come in the input topics, so that Kith depends neither on
 * its group's offsets nor on the routed topic. All offsets are those of the next record, and 0 where nothing is known.
 */
public final class Positions {
    private final StoredLedger stored;
    private final Runnable onEdit;

    Positions(StoredLedger stored, Runnable onEdit) {
        this.stored = stored;
        this.onEdit = onEdit;
    }

    /** Just after the shard's last event from this input partition. */
    public long read(TopicPartition input) {
        return get(stored.getInputRead(), input);
    }

    /** Every event before this offset has been stored by its shard, whichever that is. */
    public long checkpoint(TopicPartition input) {
        return get(stored.getInputCheckpoint(), input);
    }

    /** How often each topic had been lost when the shard was last opened; most have no entry. */
    public Map<String, Integer> losses() {
        return Map.copyOf(stored.getTopicLosses());
    }

    /** Notes an event. Returns false for one that the shard has had, and that came again to replace a lost topic. */
    public boolean advance(TopicPartition input, long offset) {
        if (offset < get(stored.getInputRepeated(), input)) {
            return false;
        }
        set(stored.getInputRepeated(), input, 0);
        set(stored.getInputRead(), input, offset + 1);
        return true;
    }

    /** Takes a later checkpoint. One with a lower offset shows that somebody has rewound the group. */
    public void setCheckpoint(Map<TopicPartition, Long> offsets) {
        offsets.forEach((input, offset) -> {
            boolean rewound = offset < checkpoint(input);
            if (rewound) {
                set(stored.getInputRead(), input, offset);
            }
            if (rewound || offset >= get(stored.getInputRepeated(), input)) {
                set(stored.getInputRepeated(), input, 0);
            }
            set(stored.getInputCheckpoint(), input, offset);
        });
    }

    /** Forgets the offsets in the topics that have been lost since the last call, given how often each was. */
    public void follow(Map<String, Integer> losses, String routed, String exchange) {
        losses.forEach((topic, count) -> {
            if (count <= stored.getTopicLosses().getOrDefault(topic, 0)) {
                return;
            }
            onEdit.run();
            stored.getTopicLosses().put(topic, count);
            if (topic.equals(routed)) {
                stored.setNextRoutedOffset(0L);
                stored.setInputRepeated(new HashMap<>(stored.getInputRead()));
            } else if (topic.equals(exchange)) {
                stored.setNextExchangeOffset(0L);
                stored.setSent(List.of());
                stored.setReceived(List.of());
            } else {
                stored.getInputRead().remove(topic);
                stored.getInputCheckpoint().remove(topic);
                stored.getInputRepeated().remove(topic);
            }
        });
    }

    /**
     * Takes over from a shard that this one replaces.
     *
     * @param drained whether no event was waiting for any of the earlier shards
     */
    public void inherit(Positions earlier, boolean drained) {
        stored.getTopicLosses().putAll(earlier.losses());
        raiseCheckpoint(earlier.stored.getInputCheckpoint());
        if (drained && earlier.stored.getInputRepeated().isEmpty()) {
            raiseCheckpoint(earlier.stored.getInputRead());
        }
    }

    private void raiseCheckpoint(Map<String, List<Long>> offsets) {
        offsets.forEach((topic, byPartition) -> {
            for (int partition = 0; partition < byPartition.size(); partition++) {
                TopicPartition input = new TopicPartition(topic, partition);
                set(stored.getInputCheckpoint(), input, Math.max(checkpoint(input), byPartition.get(partition)));
            }
        });
    }

    private static long get(Map<String, List<Long>> offsets, TopicPartition at) {
        List<Long> byPartition = offsets.getOrDefault(at.topic(), List.of());
        return at.partition() < byPartition.size() ? byPartition.get(at.partition()) : 0;
    }

    /** Replaces the topic's list, which another map may share. */
    private void set(Map<String, List<Long>> offsets, TopicPartition at, long offset) {
        if (get(offsets, at) == offset) {
            return;
        }
        onEdit.run();
        List<Long> byPartition = Ledger.padded(offsets.getOrDefault(at.topic(), List.of()), at.partition() + 1);
        byPartition.set(at.partition(), offset);
        if (Collections.max(byPartition) == 0) {
            offsets.remove(at.topic());
        } else {
            offsets.put(at.topic(), byPartition);
        }
    }
}
