package dev.kith.app.topology;

import dev.kith.avro.internal.RoutedEvent;
import dev.kith.avro.internal.RoutedKey;
import dev.kith.avro.internal.RoutedKeyKind;
import dev.kith.avro.internal.RoutedPart;
import dev.kith.engine.shard.Shard;
import dev.kith.formats.events.Route;
import dev.kith.formats.events.RowKey;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Which shards get a routed record. Its node's shard gets it whole; if it has a key to follow, the others get that. */
public final class Routing {
    private Routing() {}

    /** Hands over each shard's copy of a record from an input. The node that its row has left gets one more. */
    public static void spread(RoutedEvent whole, Route route, int shards, ObjIntConsumer<RoutedEvent> sink) {
        RoutedEvent former = route.formerId() == null
                ? null
                : RoutedEvent.newBuilder(whole)
                        .setId(route.formerId())
                        .setPart(RoutedPart.FORMER)
                        .build();
        whole.setRowKey(route.key() == null ? null : routed(route.key()));
        spread(whole, shards, sink);
        if (former != null) {
            spread(former, shards, sink);
        }
    }

    /** Hands over each shard's copy. A record that is only a key already goes to all. */
    public static void spread(RoutedEvent routed, int shards, ObjIntConsumer<RoutedEvent> sink) {
        RoutedKey key = routed.getRowKey();
        int owner = routed.getPart() == RoutedPart.KEY ? -1 : Shard.owner(routed.getId(), shards);
        if (key == null) {
            sink.accept(routed, owner);
            return;
        }
        int home = key.getHome() == null ? -1 : Shard.owner(key.getHome(), shards);
        RoutedKey away = new RoutedKey(key.getDigest(), null, key.getSharing(), key.getKind());
        for (int shard = 0; shard < shards; shard++) {
            boolean whole = shard == owner;
            sink.accept(
                    new RoutedEvent(
                            whole ? routed.getId() : "",
                            null,
                            whole ? routed.getKey() : null,
                            whole ? routed.getValue() : null,
                            whole ? routed.getHeaders() : List.of(),
                            routed.getTopic(),
                            routed.getPartition(),
                            routed.getOffset(),
                            routed.getTimestamp(),
                            whole ? RoutedPart.WHOLE : RoutedPart.KEY,
                            shard == home ? key : away),
                    shard);
        }
    }

    private static RoutedKey routed(RowKey key) {
        return new RoutedKey(
                key.digest(),
                key.home(),
                key.sharing(),
                RoutedKeyKind.valueOf(key.kind().name()));
    }

    /** The key that the record carries, if it does. */
    public static @Nullable RowKey keyOf(RoutedEvent routed) {
        RoutedKey key = routed.getRowKey();
        return key == null
                ? null
                : new RowKey(
                        key.getDigest(),
                        key.getHome(),
                        key.getSharing(),
                        RowKey.Kind.valueOf(key.getKind().name()));
    }
}
