package dev.kith.engine.local;

import dev.kith.engine.disk.WaitingProfiles;
import dev.kith.engine.durable.Table;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.settings.NodeSelector;
import dev.kith.engine.shard.Shard;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A shard's profiles without their attributes, and without a second copy of the graph: those that the engine has are
 * read back from it.
 */
final class LocalProfiles implements Table<String, Profile> {
    /** What a profile takes on the heap besides its values. */
    private static final int OVERHEAD = 256;

    private final NodeSelector members;
    private final Supplier<Shard> engine;

    /** The changes on their way to the engine; null for a delete. */
    private final Map<String, WaitingProfiles.@Nullable Item> underWay = new LinkedHashMap<>();

    /** The nodes that {@code node-labels} leaves out. A patch may yet bring one in. */
    private final Map<String, WaitingProfiles.Item> outsiders = new HashMap<>();

    private long bytesUnderWay;

    LocalProfiles(NodeSelector members, Supplier<Shard> engine) {
        this.members = members;
        this.engine = engine;
    }

    @Override
    public @Nullable Profile get(String id) {
        WaitingProfiles.Item item = underWay.getOrDefault(id, outsiders.get(id));
        if (item != null) {
            return item.get();
        }
        return underWay.containsKey(id) ? null : engine.get().lookups().profile(id);
    }

    @Override
    public void put(String id, @Nullable Profile profile) {
        WaitingProfiles.Item item =
                profile == null ? null : engine.get().waiting().put(profile.withoutAttributes());
        bytesUnderWay += OVERHEAD + (profile == null ? 0 : profile.bytes());
        discard(outsiders.remove(id));
        if (item == null || profile == null || members.selects(id, profile.labels())) {
            discard(underWay.put(id, item));
        } else {
            discard(underWay.remove(id));
            outsiders.put(id, item);
        }
    }

    /** Nothing was stored before the shard was opened, and only then is it scanned. */
    @Override
    public List<Map.Entry<String, Profile>> page(@Nullable String after) {
        return List.of();
    }

    long bytesUnderWay() {
        return bytesUnderWay;
    }

    /** Lets go of the changes, all of which the engine has applied. */
    void arrived() {
        underWay.values().forEach(LocalProfiles::discard);
        underWay.clear();
        bytesUnderWay = 0;
    }

    private static void discard(WaitingProfiles.@Nullable Item item) {
        if (item != null) {
            item.discard();
        }
    }
}
