package dev.kith.engine.durable;

import dev.kith.engine.profile.Property;
import dev.kith.engine.report.RecomputeStats;
import org.jspecify.annotations.Nullable;

/** Where the results of a {@link DurableShard} go. */
public interface Sink {
    /** The messages must reach the receiver in order, but may be split into several batches. */
    void send(int receiver, Batch batch);

    /** Null stands for no list. The two differ in their neighbors or their revision. */
    default void publish(String id, @Nullable PublishedList before, @Nullable PublishedList after) {}

    /** All the lists that the event with this timestamp touched have been published. */
    default void applied(long timestamp) {}

    /** All the lists of a recompute have been published. */
    default void recomputed(RecomputeStats stats) {}

    /** A first value has decided the property's metric or its dimensions. */
    default void decided(Property property) {}
}
