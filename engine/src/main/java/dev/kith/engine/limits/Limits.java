package dev.kith.engine.limits;

/** The largest input that Kith takes. They keep every stored record under Kafka's default limit of 1 MiB. */
public final class Limits {
    public static final int ID_BYTES = 256;
    public static final int DIMENSIONS = 16_384;
    public static final int SET_ITEMS = 100_000;
    public static final int TEXT_BYTES = 65_536;
    public static final int PROFILE_BYTES = 900_000;
    public static final int NESTING = 32;
    public static final int TOP_K = 500;
    public static final int HOPS = 32;
    public static final int SHARDS = 64;

    private Limits() {}
}
