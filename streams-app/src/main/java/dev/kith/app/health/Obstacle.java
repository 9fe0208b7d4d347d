package dev.kith.app.health;

/** A reason why an instance does not serve changes just now. */
public enum Obstacle {
    STARTING("Kith is joining its group, restoring a store, or loading and indexing a shard."),
    BROKERS("The brokers do not answer for Kith's topics."),
    REGISTRY("The input waits for the schema registry."),
    STUCK("Processing has come to a standstill; the log says where."),
    STOPPED("Processing has stopped, and will not resume.");

    private final String sentence;

    Obstacle(String sentence) {
        this.sentence = sentence;
    }

    public String sentence() {
        return sentence;
    }
}
