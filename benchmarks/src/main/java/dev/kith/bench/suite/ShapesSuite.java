package dev.kith.bench.suite;

import dev.kith.bench.workload.Workload;
import java.util.List;
import java.util.function.UnaryOperator;

/** Looks for cliffs: many copies of one vector, wide vectors and long lists, each beside plain data of the same size. */
final class ShapesSuite implements Suite {
    private static final int LONG_LIST = 100;

    @Override
    public void run(Bench bench) {
        List<Workload> workloads = bench.data(List.of("glove-50k", "duplicates", "glove-768"));
        Variations variations = new Variations();
        workloads.forEach(workload -> variations.add(workload.name(), workload, UnaryOperator.identity()));
        workloads.stream()
                .findFirst()
                .ifPresent(plain -> variations.add(
                        plain.name() + ", `top-k` " + LONG_LIST, plain, trial -> trial.withTopK(LONG_LIST)));
        bench.report().table(variations.run(bench, "workload"));
    }
}
