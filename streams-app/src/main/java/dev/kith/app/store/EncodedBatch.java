package dev.kith.app.store;

import dev.kith.avro.internal.MessageKind;
import dev.kith.avro.internal.ShardBatch;
import dev.kith.avro.internal.ShardMessage;
import dev.kith.engine.durable.Batch;
import dev.kith.engine.limits.Texts;
import dev.kith.engine.report.Neighbor;
import dev.kith.engine.shard.Message;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;

/** One record of the exchange topic, or of a shard's inbox. */
public final class EncodedBatch implements Batch {
    /** A larger message travels alone; the limits on profiles and lists keep it under 1 MiB. */
    private static final int BATCH_BYTES = 256 << 10;

    private static final long MESSAGE_OVERHEAD = 32;
    private static final int CANDIDATE_OVERHEAD = 6;
    private static final int COUNT_BYTES = 15;

    private final byte[] encoded;

    public EncodedBatch(byte[] encoded) {
        this.encoded = encoded;
    }

    static EncodedBatch of(Batch batch) {
        return batch instanceof EncodedBatch already ? already : of(batch, batch.messages());
    }

    private static EncodedBatch of(Batch whole, List<Message> part) {
        return new EncodedBatch(StoredFormat.BATCH.write(new ShardBatch(
                whole.sender(),
                whole.revision(),
                part.stream().map(EncodedBatch::stored).toList())));
    }

    /** The messages, in order, in batches that each fit a record. */
    public static List<EncodedBatch> split(Batch whole) {
        List<Message> messages = whole.messages();
        List<EncodedBatch> batches = new ArrayList<>();
        int start = 0;
        while (start < messages.size()) {
            int end = start + 1;
            long bytes = bytes(messages.get(start));
            while (end < messages.size() && (bytes += bytes(messages.get(end))) <= BATCH_BYTES) {
                end++;
            }
            batches.add(of(whole, messages.subList(start, end)));
            start = end;
        }
        return batches;
    }

    public byte[] encoded() {
        return encoded;
    }

    @Override
    public int sender() {
        return header(0);
    }

    @Override
    public int revision() {
        return header(1);
    }

    @Override
    public List<Message> messages() {
        return StoredFormat.BATCH.read(encoded).getMessages().stream()
                .map(EncodedBatch::message)
                .toList();
    }

    @Override
    public long bytes() {
        return encoded.length;
    }

    /** Reads one of the first two fields alone, which every format version keeps there. */
    private int header(int field) {
        try {
            Decoder fields = DecoderFactory.get().binaryDecoder(encoded, 1, encoded.length - 1, null);
            int first = fields.readInt();
            return field == 0 ? first : fields.readInt();
        } catch (IOException e) {
            throw new UncheckedIOException("a record of the exchange topic is damaged", e);
        }
    }

    private static long bytes(Message message) {
        long bytes = MESSAGE_OVERHEAD + Texts.bytes(message.id());
        if (message instanceof Message.Probe probe) {
            bytes += probe.profile().bytes();
            for (String property : probe.profile().values().keySet()) {
                bytes += Texts.bytes(property);
            }
        } else if (message instanceof Message.Counts piece) {
            bytes += (long) COUNT_BYTES * piece.holders().size();
        } else if (message instanceof Message.Answer answer) {
            for (Neighbor candidate : answer.candidates()) {
                bytes += CANDIDATE_OVERHEAD + Texts.bytes(candidate.id());
            }
        }
        return bytes;
    }

    private static ShardMessage stored(Message message) {
        if (message instanceof Message.Probe probe) {
            MessageKind kind = switch (probe.purpose()) {
                case CHANGE -> MessageKind.CHANGE;
                case REFILL -> MessageKind.REFILL;
                case AUDIT -> MessageKind.AUDIT;
            };
            return new ShardMessage(
                    kind, probe.id(), probe.ticket(), probe.floor(), StoredForms.of(probe.profile()), List.of(), null);
        }
        if (message instanceof Message.Answer answer) {
            return new ShardMessage(
                    MessageKind.ANSWER,
                    answer.id(),
                    answer.ticket(),
                    answer.floor(),
                    null,
                    StoredForms.of(answer.candidates()),
                    null);
        }
        if (message instanceof Message.Counts piece) {
            return new ShardMessage(MessageKind.COUNTS, "", 0L, 0f, null, List.of(), StoredForms.of(piece));
        }
        return new ShardMessage(MessageKind.REMOVAL, ((Message.Removal) message).id(), 0L, 0f, null, List.of(), null);
    }

    private static Message message(ShardMessage stored) {
        return switch (stored.getKind()) {
            case CHANGE -> probe(stored, Message.Purpose.CHANGE);
            case REFILL -> probe(stored, Message.Purpose.REFILL);
            case AUDIT -> probe(stored, Message.Purpose.AUDIT);
            case COUNTS -> StoredForms.counts(stored.getCounts());
            case REMOVAL -> new Message.Removal(stored.getId());
            case ANSWER ->
                new Message.Answer(
                        stored.getId(),
                        stored.getTicket(),
                        StoredForms.neighbors(stored.getCandidates()),
                        stored.getFloor());
        };
    }

    private static Message probe(ShardMessage stored, Message.Purpose purpose) {
        return new Message.Probe(
                stored.getId(),
                stored.getTicket(),
                purpose,
                StoredForms.profile(stored.getProfile()),
                stored.getFloor());
    }
}
