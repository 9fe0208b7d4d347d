package dev.kith.bench.runner;

import java.util.Locale;

/** Kith and its peers. */
public enum Contender {
    KITH("Kith"),
    HNSWLIB("hnswlib"),
    HNSWLIB_NATIVE("hnswlib, native build"),
    PYNNDESCENT("PyNNDescent"),
    JVECTOR("JVector"),
    GDS("Neo4j GDS");

    private final String title;

    Contender(String title) {
        this.title = title;
    }

    public static Contender named(String key) {
        for (Contender contender : values()) {
            if (contender.key().equals(key)) {
                return contender;
            }
        }
        throw new IllegalArgumentException("no peer is named " + key);
    }

    /** The name on the command line. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String title() {
        return title;
    }
}
