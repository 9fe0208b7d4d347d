package dev.kith.formats.fuzz;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.rows.InvalidFileException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** A parser under test. Any input must give a result or a clear refusal. */
interface Target {
    /** Valid inputs, from which the fuzzer starts. */
    List<byte[]> seeds();

    /** Parses the input, and throws an {@link AssertionError} if the result cannot be right. */
    void parse(byte[] input);

    /** Whether the parser gave a result. */
    static boolean accepts(Runnable parsing) {
        try {
            parsing.run();
            return true;
        } catch (InvalidEventException | InvalidFileException refusal) {
            requireClear(refusal);
            return false;
        }
    }

    /** One short line, with nothing in it that steers a terminal. */
    static void requireClear(RuntimeException refusal) {
        String message = refusal.getMessage();
        if (message == null
                || message.isBlank()
                || message.length() > 8000
                || message.chars().anyMatch(Character::isISOControl)) {
            throw new AssertionError("an unclear refusal", refusal);
        }
    }

    static List<byte[]> utf8(String... seeds) {
        return Stream.of(seeds)
                .map(seed -> seed.getBytes(StandardCharsets.UTF_8))
                .toList();
    }
}
