package dev.kith.engine.durable;

import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.shard.SnapshotProgress;
import org.jspecify.annotations.Nullable;

/**
 * What a shard stores about itself as a whole.
 *
 * @param revision of the settings that the stored lists and marks follow
 * @param epoch how often the shard has been opened
 * @param schema with what first values have decided
 */
public record Summary(int revision, long epoch, ProfileSchema schema, Audit audit, SnapshotProgress snapshots) {
    /**
     * The last word on the shard's recall.
     *
     * @param effort 0 if that is unknown
     * @param auditedAt when the lists of the estimate were audited; 0 if that is unknown
     */
    public record Audit(int effort, @Nullable Double estimatedRecall, long auditedAt) {
        public static final Audit NONE = new Audit(0, null, 0);
    }

    /** Of a shard that has never been opened. */
    public static Summary blank(ProfileSchema schema) {
        return new Summary(0, 0, schema, Audit.NONE, SnapshotProgress.NONE);
    }
}
