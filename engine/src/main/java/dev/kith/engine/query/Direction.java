package dev.kith.engine.query;

/** Which way to follow edges. */
public enum Direction {
    OUT,
    IN,
    BOTH;

    boolean followsOut() {
        return this != IN;
    }

    public boolean followsIn() {
        return this != OUT;
    }
}
