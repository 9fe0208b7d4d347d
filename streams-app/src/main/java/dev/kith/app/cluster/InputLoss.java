package dev.kith.app.cluster;

import dev.kith.app.failure.ServiceException;

/** What to do when input was deleted before it was read. Either way it is counted once Kith goes on. */
public enum InputLoss {
    WARN,
    STOP;

    /** Throws under {@link #STOP}. {@code what} is a sentence without its period. */
    void check(String what) {
        if (this == STOP) {
            throw ServiceException.failed(
                    what + "; to go on without those events, run kith serve once with --input-loss warn, and send the"
                            + " affected profiles again.",
                    null);
        }
    }
}
