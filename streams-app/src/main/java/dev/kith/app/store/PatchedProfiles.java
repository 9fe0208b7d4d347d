package dev.kith.app.store;

import dev.kith.engine.kind.Value;
import dev.kith.engine.profile.Profile;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The large profiles that were patched last, as they are now, so that the next patch need not read them. */
final class PatchedProfiles {

    private final long capacity;
    private final Map<String, Patched> byAge = new LinkedHashMap<>();
    private long heapBytes;

    /**
     * @param patches how many are stored
     * @param room the bytes that further patches may take before the profile is written whole
     */
    record Patched(Profile profile, int patches, long room) {}

    /** The latest profile is kept even if it takes more heap than this. */
    PatchedProfiles(long capacity) {
        this.capacity = capacity;
    }

    @Nullable
    Patched get(String id) {
        return byAge.get(id);
    }

    void put(String id, Patched patched) {
        remove(id);
        heapBytes += heapBytes(patched.profile());
        Iterator<Patched> oldest = byAge.values().iterator();
        while (heapBytes > capacity && oldest.hasNext()) {
            heapBytes -= heapBytes(oldest.next().profile());
            oldest.remove();
        }
        byAge.put(id, patched);
    }

    void remove(String id) {
        Patched removed = byAge.remove(id);
        if (removed != null) {
            heapBytes -= heapBytes(removed.profile());
        }
    }

    private static long heapBytes(Profile profile) {
        long bytes = profile.bytes();
        for (Value value : profile.values().values()) {
            bytes += value.heapBytes();
        }
        return bytes;
    }
}
