package dev.kith.engine.profile;

/** How two values of one property are scored, from 0 (unrelated) to 1 (the same). */
public enum Metric {
    SCALAR(Kind.NUMBER),
    JACCARD(Kind.SET),
    OVERLAP(Kind.SET),
    SET_COSINE(Kind.SET),
    COSINE(Kind.VECTOR),
    PEARSON(Kind.VECTOR),
    EUCLIDEAN(Kind.VECTOR),
    EUCLIDEAN_SQUARED(Kind.VECTOR);

    /** The kind of value that a metric compares. */
    public enum Kind {
        NUMBER,
        SET,
        VECTOR
    }

    private final Kind kind;

    Metric(Kind kind) {
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }

    /** The metric of a property that names none. */
    public static Metric defaultFor(Kind kind) {
        return switch (kind) {
            case NUMBER -> SCALAR;
            case SET -> JACCARD;
            case VECTOR -> COSINE;
        };
    }
}
