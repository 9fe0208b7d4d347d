package dev.kith.bench.runner;

import dev.kith.bench.trial.JVectorTrial;
import dev.kith.bench.trial.Job;
import dev.kith.bench.trial.KithTrial;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The command line of each contender.
 *
 * @param kithJdk the home of the JDK that runs Kith; the peers run on the benchmark's own
 * @param python one that has the peers' modules
 */
public record Programs(Path checkout, Path kithJdk, String python, int threads) {
    static final String VECTOR_API = "--add-modules=jdk.incubator.vector";

    /** The launcher's flags that the peers' JVMs get too. Its others suit Kith's code alone. */
    private static final Pattern SHARED_FLAG = Pattern.compile("--add-modules.*|-XX:.*(GC|RAMPercentage=.*|HugePages)");

    private static final int OLDEST_PEER_JDK = 21;
    private static final String OWN_CLASS_PATH = System.getProperty("java.class.path");

    /** The JVM flags that the launcher gives one of Kith's commands. */
    public List<String> launcherFlags(String command) throws IOException {
        return Launcher.flags(checkout, kithJdk, command);
    }

    /** Runs a main class of this module as the launcher would run {@code kith build}. */
    public List<String> kith(Class<?> main, String... jvmFlags) throws IOException {
        List<String> flags = new ArrayList<>(launcherFlags("build"));
        flags.addAll(List.of(jvmFlags));
        return java(kithJdk, flags, OWN_CLASS_PATH, main.getName());
    }

    /** Runs one of the scripts in {@code benchmarks/peers}. */
    public List<String> pythonScript(String name) {
        return List.of(python, "-B", peerFile(name));
    }

    /** The command, up to the job's arguments. */
    List<String> of(Trial trial, Processes processes) throws IOException {
        return switch (trial.contender()) {
            case KITH -> java(kithJdk, flags(trial), OWN_CLASS_PATH, KithTrial.class.getName());
            case JVECTOR -> java(peerJdk(), flags(trial), OWN_CLASS_PATH, JVectorTrial.class.getName());
            case GDS -> java(peerJdk(), flags(trial), gdsClassPath(), "dev.kith.bench.gds.GdsTrial");
            case HNSWLIB, PYNNDESCENT ->
                List.of(python, peerFile("trial.py"), trial.contender().key());
            case HNSWLIB_NATIVE -> List.of(compileHnswlib(processes));
        };
    }

    List<String> flags(Trial trial) throws IOException {
        List<String> flags =
                new ArrayList<>(launcherFlags(Job.pairs(trial.settings()).getOrDefault("command", "build")));
        if (trial.contender() != Contender.KITH) {
            flags.removeIf(SHARED_FLAG.asMatchPredicate().negate());
        }
        if (!trial.vectorApi()) {
            flags.remove(VECTOR_API);
        }
        flags.addAll(trial.jvmFlags());
        return flags;
    }

    private List<String> java(Path jdk, List<String> flags, String classPath, String main) {
        List<String> command = new ArrayList<>();
        command.add(jdk.resolve("bin/java").toAbsolutePath().toString());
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
