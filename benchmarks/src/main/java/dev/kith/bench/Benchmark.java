package dev.kith.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kith.bench.report.Machine;
import dev.kith.bench.report.Report;
import dev.kith.bench.runner.Contender;
import dev.kith.bench.runner.PeerSettings;
import dev.kith.bench.runner.Processes;
import dev.kith.bench.runner.Programs;
import dev.kith.bench.runner.Runner;
import dev.kith.bench.suite.Bench;
import dev.kith.bench.suite.Suites;
import dev.kith.bench.workload.Cache;
import dev.kith.bench.workload.Workloads;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command behind {@code benchmarks/run}. */
@Command(
        name = "benchmarks/run",
        sortOptions = false,
        description = "Measures Kith beside its peers, and prints Markdown. docs/performance.md has the method.",
        footer = {
            "%nExamples:",
            "  benchmarks/run --edges Email-Enron.txt.gz",
            "  benchmarks/run build --data fashion --peers pynndescent,gds",
            "  benchmarks/run live heap --peers none"
        })
public final class Benchmark implements Callable<Integer> {
    private final Path checkout =
            Path.of(System.getProperty("kith.checkout", "")).toAbsolutePath();

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SUITE", description = "Any of ${COMPLETION-CANDIDATES}. Default: those before targets.")
    private List<Suites> suites = new ArrayList<>();

    @Option(names = "--data", split = ",", paramLabel = "NAME", description = "Workloads in place of a suite's own.")
    private List<String> data = new ArrayList<>();

    @Option(names = "--edges", paramLabel = "FILE", description = "An edge list, to be a workload of sets. Repeatable.")
    private List<Path> edgeLists = new ArrayList<>();

    @Option(
            names = "--peers",
            split = ",",
            paramLabel = "PEER",
            description = "Any of hnswlib, hnswlib-native, pynndescent, jvector, gds; or all, or none."
                    + " Default: all, but not on workloads where another peer is known to be faster.")
    private List<String> peers = new ArrayList<>();

    @Option(names = "--peer-settings", paramLabel = "FILE", description = "In place of benchmarks/peers/settings.txt.")
    private Path peerSettings = checkout.resolve("benchmarks/peers/settings.txt");

    @Option(names = "--threads", paramLabel = "N", description = "For every contender. Default: all cores.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--repeats", paramLabel = "N", description = "Runs of a short trial. Default: ${DEFAULT-VALUE}.")
    private int repeats = 3;

    @Option(names = "--scale", paramLabel = "SHARE", description = "Shrinks the suites through Kafka. Default: 1.")
    private double scale = 1;

    @Option(names = "--kith-jdk", paramLabel = "DIR", description = "The JDK that runs Kith. Default: JAVA_HOME.")
    private Path kithJdk = Path.of(System.getProperty("java.home"));

    @Option(names = "--python", paramLabel = "FILE", description = "Runs the Python peers. Default: ${DEFAULT-VALUE}.")
    private String python = "/usr/bin/python3";

    @Option(names = "--cache", paramLabel = "DIR", description = "Keeps the data. Default: ~/.cache/kith-benchmarks.")
    private Path cache = Path.of(System.getProperty("user.home"), ".cache", "kith-benchmarks");

    @Option(
            names = "--output",
            paramLabel = "DIR",
            description = "Gets a new folder for each run. Default: benchmarks/target/results.")
    private Path output = checkout.resolve("benchmarks/target/results");

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    boolean help; // picocli acts on it

    public static void main(String[] arguments) {
        System.exit(
                commandLine().setOut(new PrintWriter(System.out, true, UTF_8)).execute(arguments));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Benchmark()).setCaseInsensitiveEnumValuesAllowed(true);
    }

    @Override
    public Integer call() throws IOException {
        Instant start = Instant.now();
        Path folder =
                output.resolve(start.truncatedTo(ChronoUnit.SECONDS).toString().replace(":", ""));
        Bench bench;
        try {
            bench = bench(folder);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
        bench.report().paragraph(Machine.describe(kithJdk, threads));
        for (Suites suite : suites.isEmpty() ? Suites.standard() : suites) {
            suite.run(bench);
        }
        System.err.printf(
                "%d s in all; the results are in %s%n",
                Duration.between(start, Instant.now()).toSeconds(), folder);
        return bench.report().hasFailures() ? 1 : 0;
    }

    private Bench bench(Path folder) throws IOException {
        require(threads > 0 && repeats > 0, "--threads and --repeats must be at least 1");
        require(scale >= 0.001 && scale <= 1, "--scale must be from 0.001 to 1");
        require(Files.isReadable(kithJdk.resolve("release")), kithJdk + " is not the home of a JDK");
        require(Files.isReadable(peerSettings), "cannot read " + peerSettings);
        edgeLists.forEach(file -> require(Files.isReadable(file), "cannot read " + file));
        Cache files = new Cache(cache.toAbsolutePath());
        Workloads workloads = new Workloads(files, edgeLists);
        for (String name : data) {
            require(workloads.names().contains(name), name + " is not one of the workloads " + workloads.names());
        }
        PeerSettings settings = new PeerSettings(Files.readAllLines(peerSettings), chosenPeers());
        Programs programs = new Programs(checkout, kithJdk, python, threads);
        Processes processes = new Processes(folder);
        Report report = new Report(folder, spec.commandLine().getOut());
        Runner runner = new Runner(programs, processes, files, repeats, report::failure);
        return new Bench(workloads, data, scale, settings, programs, processes, runner, report);
    }

    private Set<Contender> chosenPeers() {
        return peers.stream()
                .flatMap(name -> switch (name) {
                    case "all" -> Arrays.stream(Contender.values());
                    case "none" -> Stream.of(Contender.KITH);
                    default -> Stream.of(Contender.named(name));
                })
                .collect(Collectors.toSet());
    }

    private static void require(boolean condition, String complaint) {
        if (!condition) {
            throw new IllegalArgumentException(complaint);
        }
    }
}
