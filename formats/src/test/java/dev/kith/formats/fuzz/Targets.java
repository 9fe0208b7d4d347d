package dev.kith.formats.fuzz;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Jazzer's entry point. Its arguments name the targets, and an input's first byte chooses among them. */
public enum Targets {
    CELLS,
    TEXT,
    NUMPY,
    PARQUET,
    KEYS,
    CONDITIONS;

    private static List<Target> chosen;

    Target create() {
        return switch (this) {
            case CELLS -> new CellTarget();
            case TEXT -> FileTarget.text();
            case NUMPY -> FileTarget.numpy();
            case PARQUET -> FileTarget.parquet();
            case KEYS -> new KeyTarget();
            case CONDITIONS -> new ConditionTarget();
        };
    }

    public static void fuzzerInitialize(String[] names) {
        chosen = Stream.of(names).map(name -> valueOf(name).create()).toList();
    }

    public static void fuzzerTestOneInput(byte[] input) {
        if (input.length > 0) {
            Target target = chosen.get(Math.floorMod(input[0], chosen.size()));
            Target.accepts(() -> target.parse(Arrays.copyOfRange(input, 1, input.length)));
        }
    }
}
