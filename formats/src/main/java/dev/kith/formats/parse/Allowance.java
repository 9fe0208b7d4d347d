package dev.kith.formats.parse;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.limits.Limits;

/** Bounds the heap that one event takes while it is parsed, as a few bytes of input can stand for a large object. */
public final class Allowance {
    private static final int HEAP_BYTES = 20 << 20;
    private static final int OBJECT_BYTES = 72;

    private long spent;

    static InvalidEventException tooDeep() {
        return new InvalidEventException("values are nested more than " + Limits.NESTING + " deep");
    }

    /** Accounts for one boxed value or field name, with this many characters. */
    public void spendObject(long characters) {
        spend(OBJECT_BYTES + characters);
    }

    void spend(long bytes) {
        spent += bytes;
        if (spent > HEAP_BYTES) {
            throw new InvalidEventException(
                    "the event holds far more than the " + Limits.PROFILE_BYTES + " bytes that a profile may have");
        }
    }
}
