package dev.kith.bench.kafka;

import dev.kith.app.kafka.Cluster;
import dev.kith.bench.runner.Programs;
import dev.kith.bench.trial.Events;
import dev.kith.bench.workload.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A {@link Stage} with a producer of a workload's events, and a consumer of the lists. */
public final class Rig implements AutoCloseable {
    static final String INPUT = "profiles";
    static final String OUTPUT = "neighbors";

    private final Stage stage;
    private final Workload workload;
    private final Feed feed;
    private final Tail tail;

    public Rig(Programs programs, Path folder, Workload workload) throws IOException {
        this.workload = workload;
        stage = new Stage(programs, folder);
        try {
            feed = new Feed(stage.address(), workload);
            stage.onClose(feed::close);
            tail = new Tail(new Cluster(stage.address(), Map.of()));
            stage.onClose(tail::close);
        } catch (IOException | RuntimeException e) {
            stage.close();
            throw e;
        }
    }

    public Feed feed() {
        return feed;
    }

    public Tail tail() {
        return tail;
    }

    /** Starts {@code kith serve}, at its defaults but for these flags. An instance's state goes with its name. */
    public KithProcess serve(String name, String... flags) throws IOException {
        return serve(name, List.of(), flags);
    }

    public KithProcess serve(String name, List<String> jvmFlags, String... flags) throws IOException {
        List<String> all = new ArrayList<>(List.of(
                "--node-properties=" + Events.PROPERTY + ":" + workload.metric(),
                "--dimensions=" + Events.PROPERTY + "=" + workload.dimensions()));
        all.addAll(List.of(flags));
        return stage.serve(name, jvmFlags, all);
    }

    public void deleteState(String name) throws IOException {
        stage.deleteState(name);
    }

    /** Starts the {@link Ceiling} in place of Kith, and returns once it runs. */
    Daemon serveCeiling(List<Ceiling.Quota> quotas) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(
                stage.address(), Path.of(Stage.DATA, "ceiling").toString(), Integer.toString(workload.dimensions())));
        quotas.forEach(quota -> arguments.add(quota.toString()));
        Daemon ceiling = stage.start("ceiling", List.of(), Ceiling.class, arguments);
        ceiling.await(() -> ceiling.log().contains(Ceiling.READY));
        return ceiling;
    }

    @Override
    public void close() throws IOException {
        stage.close();
    }
}
