package dev.kith.engine.profile;

/** One property's value. Values are immutable: they own their arrays, and nobody writes to them. */
public sealed interface Value permits Scalar, ItemSet, FloatVector {
    Metric.Kind kind();

    /** The most bytes that this value takes in a stored profile. */
    int bytes();
}
