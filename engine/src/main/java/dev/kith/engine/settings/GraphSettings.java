package dev.kith.engine.settings;

import dev.kith.engine.profile.ProfileSchema;
import java.util.OptionalDouble;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * All that shapes a graph. Start from {@link #builder}; ranges are checked where users give the values.
 *
 * @param targetRecall empty to leave the effort fixed
 */
public record GraphSettings(
        ProfileSchema schema,
        int topK,
        double similarityCutoff,
        OptionalDouble targetRecall,
        Descent descent,
        Sampler sampler,
        Filters filters,
        long seed,
        int concurrency,
        int shards,
        @Nullable MemoryBudget memoryBudget) {

    public static Builder builder(ProfileSchema schema) {
        return new Builder(schema);
    }

    /** A builder that starts from these settings. */
    public Builder toBuilder() {
        return builder(schema)
                .topK(topK)
                .similarityCutoff(similarityCutoff)
                .targetRecall(targetRecall)
                .descent(descent)
                .sampler(sampler)
                .filters(filters)
                .seed(seed)
                .concurrency(concurrency)
                .shards(shards)
                .memoryBudget(memoryBudget);
    }

    /** Holds the defaults. */
    public static final class Builder {
        private ProfileSchema schema;
        private int topK = 10;
        private double similarityCutoff;
        private OptionalDouble targetRecall = OptionalDouble.of(0.98);
        private Descent descent = Descent.DEFAULT;
        private Sampler sampler = Sampler.AUTO;
        private Filters filters = Filters.NONE;
        private long seed = ThreadLocalRandom.current().nextLong();
        private int concurrency = Runtime.getRuntime().availableProcessors();
        private int shards = 1;
        private @Nullable MemoryBudget memoryBudget;

        private Builder(ProfileSchema schema) {
            this.schema = schema;
        }

        public Builder schema(ProfileSchema schema) {
            this.schema = schema;
            return this;
        }

        public Builder topK(int topK) {
            this.topK = topK;
            return this;
        }

        public Builder similarityCutoff(double similarityCutoff) {
            this.similarityCutoff = similarityCutoff;
            return this;
        }

        public Builder targetRecall(OptionalDouble targetRecall) {
            this.targetRecall = targetRecall;
            return this;
        }

        public Builder descent(Descent descent) {
            this.descent = descent;
            return this;
        }

        public Builder sampler(Sampler sampler) {
            this.sampler = sampler;
            return this;
        }

        public Builder filters(Filters filters) {
            this.filters = filters;
            return this;
        }

        public Builder seed(long seed) {
            this.seed = seed;
            return this;
        }

        public Builder concurrency(int concurrency) {
            this.concurrency = concurrency;
            return this;
        }

        public Builder shards(int shards) {
            this.shards = shards;
            return this;
        }

        public Builder memoryBudget(@Nullable MemoryBudget memoryBudget) {
            this.memoryBudget = memoryBudget;
            return this;
        }

        public GraphSettings build() {
            return new GraphSettings(
                    schema,
                    topK,
                    similarityCutoff,
                    targetRecall,
                    descent,
                    sampler,
                    filters,
                    seed,
                    concurrency,
                    shards,
                    memoryBudget);
        }
    }
}
