package dev.kith.engine.durable;

import dev.kith.engine.shard.Message;
import java.util.List;

/** Messages from one shard to another. A transport may keep them encoded until they are asked for. */
public interface Batch {
    int sender();

    /** Of the sender's settings. */
    int revision();

    List<Message> messages();

    /** The room that reading the messages takes. */
    long bytes();

    /** Messages that are on the heap already. */
    record Plain(int sender, int revision, List<Message> messages) implements Batch {
        @Override
        public long bytes() {
            return 0;
        }
    }
}
