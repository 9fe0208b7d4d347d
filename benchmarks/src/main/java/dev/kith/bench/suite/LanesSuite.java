package dev.kith.bench.suite;

import dev.kith.bench.report.Machine;
import dev.kith.bench.runner.Trial;
import dev.kith.bench.workload.Workload;
import java.util.List;
import java.util.function.UnaryOperator;

/** Kith with the JVM held to narrower vector instructions than this processor has, and with none. */
final class LanesSuite implements Suite {
    @Override
    public void run(Bench bench) {
        for (Workload workload : bench.data(List.of("glove-50k"))) {
            Variations variations = new Variations();
            variations.add("this processor's", workload, UnaryOperator.identity());
            if (Machine.isX86()) {
                variations.add("256 bits, `-XX:UseAVX=2`", workload, trial -> trial.withJvmFlags("-XX:UseAVX=2"));
                variations.add(
                        "128 bits, no FMA, `-XX:UseAVX=0`", workload, trial -> trial.withJvmFlags("-XX:UseAVX=0"));
            }
            variations.add(
                    "128 bits, `-XX:MaxVectorSize=16`", workload, trial -> trial.withJvmFlags("-XX:MaxVectorSize=16"));
            variations.add("no Vector API", workload, Trial::withoutVectorApi);
            bench.report().table(variations.run(bench, "lanes, on " + workload.name()));
        }
    }
}
