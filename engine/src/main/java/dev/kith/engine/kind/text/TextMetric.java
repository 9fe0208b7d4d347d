package dev.kith.engine.kind.text;

import dev.kith.engine.kind.Column;
import dev.kith.engine.kind.Kind;
import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.Tuning;
import dev.kith.engine.kind.set.SetMetric;

/** The metrics of text. */
public enum TextMetric implements Metric {
    /** {@link SetMetric#TFIDF} over the set of the {@link Trigrams}. */
    TEXT;

    @Override
    public Kind kind() {
        return Text.KIND;
    }

    @Override
    public boolean takesShrink() {
        return true;
    }

    @Override
    public boolean takesRarities() {
        return true;
    }

    @Override
    public Column newColumn(Tuning tuning) {
        return SetMetric.TFIDF.newColumn(tuning);
    }
}
