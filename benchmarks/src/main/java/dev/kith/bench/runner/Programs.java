package dev.kith.bench.runner;

import dev.kith.bench.trial.JVectorTrial;
import dev.kith.bench.trial.KithTrial;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The command line of each contender.
 *
 * @param kithJdk the home of the JDK that runs Kith; the peers run on the benchmark's own
 * @param python one that has the peers' modules
 */
public record Programs(Path checkout, Path kithJdk, String python, int threads) {
    public static final String VECTOR_API = "--add-modules=jdk.incubator.vector";

    /** The launcher's other flags for build and replay. The peers' JVMs get them too. */
    static final List<String> LAUNCHER_FLAGS =
            List.of("-XX:+UseParallelGC", "-XX:MaxRAMPercentage=75", "-XX:InitialRAMPercentage=5");

    /** The launcher's flag on Linux. */
    static final String HUGE_PAGES = "-XX:+UseTransparentHugePages";

    private static final int OLDEST_PEER_JDK = 21;
    private static final String OWN_CLASS_PATH = System.getProperty("java.class.path");

    /** Runs a main class of this module as the launcher would run Kith. */
    public List<String> kith(Class<?> main, String... jvmFlags) {
        List<String> flags = new ArrayList<>(List.of(VECTOR_API));
        flags.addAll(List.of(jvmFlags));
        return java(kithJdk, flags, OWN_CLASS_PATH, main.getName());
    }

    /** The command, up to the job's arguments. */
    List<String> of(Trial trial, Processes processes) throws IOException {
        List<String> flags = new ArrayList<>(trial.jvmFlags());
        if (trial.vectorApi()) {
            flags.add(VECTOR_API);
        }
        return switch (trial.contender()) {
            case KITH -> java(kithJdk, flags, OWN_CLASS_PATH, KithTrial.class.getName());
            case JVECTOR -> java(peerJdk(), flags, OWN_CLASS_PATH, JVectorTrial.class.getName());
            case GDS -> java(peerJdk(), flags, gdsClassPath(), "dev.kith.bench.gds.GdsTrial");
            case HNSWLIB, PYNNDESCENT ->
                List.of(python, peerFile("trial.py"), trial.contender().key());
            case HNSWLIB_NATIVE -> List.of(compileHnswlib(processes));
        };
    }

    private List<String> java(Path jdk, List<String> flags, String classPath, String main) {
        List<String> command = new ArrayList<>();
        command.add(jdk.resolve("bin/java").toAbsolutePath().toString());
        command.addAll(LAUNCHER_FLAGS);
        if (System.getProperty("os.name").equals("Linux")) {
            command.add(HUGE_PAGES);
        }
        command.add("-XX:ActiveProcessorCount=" + threads);
        command.addAll(flags);
        command.addAll(List.of("-cp", classPath, main));
        return command;
    }

    private static Path peerJdk() throws IOException {
        if (Runtime.version().feature() < OLDEST_PEER_JDK) {
            throw new IOException("this peer needs JAVA_HOME to be a JDK " + OLDEST_PEER_JDK + " or later");
        }
        return Path.of(System.getProperty("java.home"));
    }

    private String gdsClassPath() throws IOException {
        Path target = checkout.resolve("benchmarks/gds/target");
        return target.resolve("classes") + File.pathSeparator + Files.readString(target.resolve("classpath.txt"));
    }

    private String compileHnswlib(Processes processes) throws IOException {
        Path program = checkout.resolve("benchmarks/target/hnswlib_trial");
        List<String> compiler = List.of("g++", "-std=c++17", "-O3", "-march=native", "-fopenmp");
        processes.run("compile-hnswlib", compiler, List.of(peerFile("hnswlib_trial.cpp"), "-o", program.toString()));
        return program.toString();
    }

    private String peerFile(String name) {
        return checkout.resolve("benchmarks/peers").resolve(name).toString();
    }
}
