package dev.kith.engine.disk;

import dev.kith.engine.profile.Profile;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where profiles wait that are not in the graph. Under a memory budget, the values of those beyond the queue's share go
 * to files, each of which is deleted once all its profiles are taken.
 */
public final class WaitingProfiles {
    private static final long SEGMENT_BYTES = 16 << 20;

    private final @Nullable SpillFolder folder;
    private final ValueRecords codec = new ValueRecords();
    private long heldBytes;
    private @Nullable Segment newest;

    /** A profile that waits. */
    public interface Item {
        Profile get();

        /** Lets the profile go. It cannot be read afterwards. */
        void discard();
    }

    /** Without a folder, it holds all profiles in memory. */
    public WaitingProfiles(@Nullable SpillFolder folder) {
        this.folder = folder;
    }

    public Item put(Profile profile) {
        int bytes = folder == null ? 0 : Footprint.plain(profile.values());
        if (folder == null || heldBytes + bytes <= folder.shares().queue()) {
            heldBytes += bytes;
            return new Held(profile, bytes);
        }
        if (newest != null && newest.file.size() >= SEGMENT_BYTES) {
            newest.file.flush();
            newest = null;
        }
        if (newest == null) {
            newest = new Segment(folder.newFile("queue"));
        }
        return new Spilled(profile, newest);
    }

    private static final class Segment {
        final RecordFile file;
        int items;

        Segment(RecordFile file) {
            this.file = file;
        }
    }

    private final class Held implements Item {
        private final Profile profile;
        private final int bytes;

        Held(Profile profile, int bytes) {
            this.profile = profile;
            this.bytes = bytes;
        }

        @Override
        public Profile get() {
            return profile;
        }

        @Override
        public void discard() {
            heldBytes -= bytes;
        }
    }

    private final class Spilled implements Item {
        private final Set<String> labels;
        private final Map<String, List<String>> links;
        private final Segment segment;
        private final long offset;
        private final int length;

        Spilled(Profile profile, Segment segment) {
            this.labels = profile.labels();
            this.links = profile.links();
            this.segment = segment;
            this.offset = segment.file.size();
            this.length = codec.append(profile.values(), segment.file);
            segment.items++;
        }

        @Override
        public Profile get() {
            return new Profile(codec.read(segment.file.read(offset, length), float[]::new), labels, links);
        }

        @Override
        public void discard() {
            if (--segment.items == 0) {
                segment.file.delete();
                newest = segment.equals(newest) ? null : newest;
            }
        }
    }
}
