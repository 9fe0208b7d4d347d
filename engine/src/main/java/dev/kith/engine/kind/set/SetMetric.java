package dev.kith.engine.kind.set;

import dev.kith.engine.kind.Column;
import dev.kith.engine.kind.Kind;
import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * The metrics of sets. Each must score 0 where no item is shared, and either be a cosine or rise with the number that
 * are, as {@link PostingsIndex} relies on that.
 */
public enum SetMetric implements Metric {
    JACCARD,
    OVERLAP,
    SET_COSINE,
    TFIDF;

    /** Whether the metric is a cosine of the items' weights. The others take no weights. */
    public static boolean weighsItems(@Nullable Metric metric) {
        return metric == SET_COSINE || metric == TFIDF;
    }

    /** The score of two sets of these sizes that share so many items, under a metric without weights. */
    double score(int shared, int sizeOfA, int sizeOfB) {
        return (double) shared / (this == OVERLAP ? Math.min(sizeOfA, sizeOfB) : sizeOfA + sizeOfB - shared);
    }

    @Override
    public Kind kind() {
        return ItemSet.KIND;
    }

    @Override
    public boolean takesShrink() {
        return true;
    }

    @Override
    public boolean takesRarities() {
        return this == TFIDF;
    }

    /** The column takes any value that has {@linkplain dev.kith.engine.kind.Value#keys keys}. */
    @Override
    public Column newColumn(Tuning tuning) {
        return new SetColumn(this, tuning);
    }
}
