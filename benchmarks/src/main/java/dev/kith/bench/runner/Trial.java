package dev.kith.bench.runner;

import dev.kith.bench.workload.Workload;
import java.util.List;
import java.util.stream.Stream;

/**
 * One contender on one workload.
 *
 * @param settings the contender's own, as {@code name=value}
 * @param jvmFlags added to the usual ones; where two disagree, these win
 * @param vectorApi whether the JVM gets the Vector API's module
 */
public record Trial(
        Contender contender,
        Workload workload,
        int topK,
        List<String> settings,
        List<String> jvmFlags,
        boolean vectorApi) {
    public static final int TOP_K = 10;

    /** Kith's two ways to a graph without Kafka. */
    public static final List<String> COMMANDS = List.of("build", "replay");

    public static Trial of(Contender contender, Workload workload, List<String> settings) {
        return new Trial(contender, workload, TOP_K, settings, List.of(), true);
    }

    /** Kith at its default settings, under one of the {@link #COMMANDS}. */
    public static Trial kith(String command, Workload workload) {
        return of(Contender.KITH, workload, List.of("command=" + command));
    }

    public Trial withSetting(String name, Object value) {
        List<String> more =
                Stream.concat(settings.stream(), Stream.of(name + "=" + value)).toList();
        return new Trial(contender, workload, topK, more, jvmFlags, vectorApi);
    }

    public Trial withTopK(int other) {
        return new Trial(contender, workload, other, settings, jvmFlags, vectorApi);
    }

    public Trial withJvmFlags(String... flags) {
        return new Trial(contender, workload, topK, settings, List.of(flags), vectorApi);
    }

    public Trial withoutVectorApi() {
        return new Trial(contender, workload, topK, settings, jvmFlags, false);
    }
}
