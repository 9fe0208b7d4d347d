package dev.kith.bench.workload;

import static dev.kith.engine.kind.vector.VectorMetric.COSINE;
import static dev.kith.engine.kind.vector.VectorMetric.EUCLIDEAN;

import dev.kith.engine.kind.Metric;
import dev.kith.engine.kind.set.SetMetric;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Every workload by name. Its rows are fetched or generated at first use; give changed rows a new name. */
public final class Workloads {
    private interface Vectors {
        float[][] make() throws IOException;
    }

    private interface Source {
        Workload get() throws IOException;
    }

    private final Cache cache;
    private final Map<String, Source> vectors = new LinkedHashMap<>();
    private final Map<String, Source> sets = new LinkedHashMap<>();

    /** Each edge list adds a workload of sets under its file's name: a node's profile is the set of its neighbors. */
    public Workloads(Cache cache, List<Path> edgeLists) {
        this.cache = cache;
        define("glove", COSINE, () -> glove(100_000));
        define("glove-all", COSINE, () -> Glove.fetch(cache.folder()));
        define("glove-50k", COSINE, () -> glove(50_000));
        define("glove-768", COSINE, () -> Generated.widened(glove(50_000), 768));
        define("duplicates", COSINE, () -> Generated.withDuplicates(glove(50_000)));
        define("fashion", EUCLIDEAN, FashionMnist::training);
        define("fashion-churn", EUCLIDEAN, Scenario.LIGHT_CHURN, () -> FashionMnist.extended(5_000));
        define("clusters", EUCLIDEAN, () -> Generated.clusters(100_000));
        define("clusters-1m", EUCLIDEAN, () -> Generated.clusters(1_000_000));
        define("cloud-1m", EUCLIDEAN, () -> Generated.gaussian(1_000_000, 16, new Random(6)));
        vectors.put(
                "glove-churn", () -> new Workload("glove-churn", get("glove").rows(), COSINE, Scenario.CHURN));
        edgeLists.forEach(this::defineSets);
    }

    public List<String> names() {
        return Stream.concat(vectors.keySet().stream(), sets.keySet().stream()).toList();
    }

    /** The workloads that come from edge lists. */
    public List<String> setNames() {
        return List.copyOf(sets.keySet());
    }

    public Workload get(String name) throws IOException {
        Source source = sets.getOrDefault(name, vectors.get(name));
        if (source == null) {
            throw new IllegalArgumentException("no workload is named " + name);
        }
        return source.get();
    }

    /** A workload of vectors, cut down to its first rows. */
    public Workload firstRows(Workload whole, int count) throws IOException {
        if (whole.holdsSets() || count >= whole.rowCount()) {
            return whole;
        }
        Path file = cache.file(
                "first-" + count + "-of-" + whole.rows().getFileName(),
                draft -> VecsFile.write(draft, Arrays.copyOf(VecsFile.readFloats(whole.rows()), count)));
        return new Workload(whole.name(), file, whole.metric(), whole.scenario());
    }

    public Cache cache() {
        return cache;
    }

    private void define(String name, Metric metric, Vectors rows) {
        define(name, metric, Scenario.INSERTS, rows);
    }

    private void define(String name, Metric metric, Scenario scenario, Vectors rows) {
        vectors.put(name, () -> {
            Path file = cache.file(name + ".fvecs", draft -> VecsFile.write(draft, rows.make()));
            return new Workload(name, file, metric, scenario);
        });
    }

    private void defineSets(Path edgeList) {
        String name = edgeList.getFileName().toString().replaceFirst("(\\.\\w+)?(\\.gz)?$", "");
        if (names().contains(name)) {
            throw new IllegalArgumentException("two workloads would be named " + name + ": rename " + edgeList);
        }
        sets.put(name, () -> {
            Path file = cache.file(
                    name + "-" + Cache.fingerprint(edgeList) + ".ivecs",
                    draft -> VecsFile.write(draft, EdgeList.read(edgeList)));
            return new Workload(name, file, SetMetric.JACCARD, Scenario.INSERTS);
        });
    }

    private float[][] glove(int count) throws IOException {
        return Arrays.copyOf(VecsFile.readFloats(get("glove-all").rows()), count);
    }
}
