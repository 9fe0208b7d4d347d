package dev.kith.bench.suite;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** Every suite, in the order that they run. To add one, write a {@link Suite} and give it a line here. */
public enum Suites {
    BUILD("Full build", true, BuildSuite::new),
    LIVE("Live inserts", true, LiveSuite::new),
    HEAP("Heap", true, HeapSuite::new),
    GROWTH("Growth", true, GrowthSuite::new),
    SHAPES("Awkward data", true, ShapesSuite::new),
    LANES("Narrower processors", true, LanesSuite::new),
    KERNELS("Kernels", true, KernelsSuite::new),
    TARGETS("Rare targets", false, TargetsSuite::new),
    SAMPLERS("Samplers", false, SamplersSuite::new),
    REACH("Reach", false, ReachSuite::new),
    SHARDS("Shards", false, ShardsSuite::new),
    ORDERS("Load orders", false, OrdersSuite::new),
    CUT("Partitioning", false, CutSuite::new),
    BUDGET("A build under a budget", false, BudgetSuite::new),
    FILES("Loading a file", false, FilesSuite::new),
    METRICS("Text, inner products and places", false, MetricsSuite::new),
    THROUGHPUT("Throughput through Kafka", false, ThroughputSuite::new),
    LATENCY("Latency through Kafka", false, LatencySuite::new),
    INSTANCES("Two instances", false, InstancesSuite::new),
    BUSY("A very busy node", false, BusySuite::new),
    RESTART("Restart", false, RestartSuite::new),
    SPILLING("The service under a budget", false, SpillingSuite::new);

    private final String heading;
    private final boolean standard;

    @SuppressWarnings("ImmutableEnumChecker") // constructor references hold no state
    private final Supplier<Suite> suite;

    Suites(String heading, boolean standard, Supplier<Suite> suite) {
        this.heading = heading;
        this.standard = standard;
        this.suite = suite;
    }

    /** Those that run when the user names none. */
    public static List<Suites> standard() {
        return Arrays.stream(values()).filter(suite -> suite.standard).toList();
    }

    /** A suite that cannot go on says so in the report, and leaves the others to run. */
    public void run(Bench bench) {
        bench.report().heading(heading);
        try {
            suite.get().run(bench);
        } catch (IOException e) {
            bench.report().failure("The suite " + this + " failed: " + e.getMessage());
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
