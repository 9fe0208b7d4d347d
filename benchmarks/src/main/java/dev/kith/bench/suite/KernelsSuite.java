package dev.kith.bench.suite;

import static dev.kith.bench.report.Figures.count;
import static dev.kith.bench.report.Figures.number;
import static dev.kith.bench.report.Figures.percent;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.kith.bench.report.Machine;
import dev.kith.bench.report.ResultTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.Main;

/** The kernels under JMH, on one core, in GFLOP/s and as a share of the peak that the same run measures. */
final class KernelsSuite implements Suite {
    private static final String RESULTS = "jmh.json";
    private static final List<String> JMH_OPTIONS = List.of(
            "-f=1",
            "-wi=3",
            "-w=400ms",
            "-i=3",
            "-r=300ms",
            "-bm=thrpt",
            "-tu=ns",
            "-foe=true",
            "-rf=json",
            "-rff=" + RESULTS);

    private record Score(String lanes, String kernel, String dimensions, double gigaflops) {}

    @Override
    public void run(Bench bench) throws IOException {
        List<Score> scores = new ArrayList<>(jmh(bench, "this processor's", List.of()));
        if (Machine.isX86()) {
            scores.addAll(jmh(bench, "256 bits", List.of(), "-XX:UseAVX=2"));
        }
        scores.addAll(jmh(bench, "no Vector API", List.of("KernelBenchmark", "-p=scalar=true")));

        double peak = scores.stream()
                .filter(score -> score.kernel().equals("peak"))
                .mapToDouble(Score::gigaflops)
                .max()
                .orElseThrow();
        ResultTable table = new ResultTable("lanes", "kernel", "dimensions", "GFLOP/s", "of the peak");
        for (Score score : scores) {
            table.add(
                    score.lanes(),
                    score.kernel(),
                    score.dimensions(),
                    number(score.gigaflops()),
                    percent(score.gigaflops() / peak));
        }
        bench.report().table(table);
    }

    /** JMH's forks inherit the flags of the JVM that starts them. */
    private static List<Score> jmh(Bench bench, String lanes, List<String> selection, String... jvmFlags)
            throws IOException {
        List<String> arguments =
                Stream.concat(JMH_OPTIONS.stream(), selection.stream()).toList();
        Path folder = bench.processes().run("jmh", bench.programs().kith(Main.class, jvmFlags), arguments);
        List<Score> scores = new ArrayList<>();
        for (JsonNode result :
                new ObjectMapper().readTree(folder.resolve(RESULTS).toFile())) {
            String method = result.path("benchmark").asText();
            scores.add(new Score(
                    lanes,
                    method.substring(method.lastIndexOf('.') + 1),
                    count(result.at("/params/dimensions").asDouble(Double.NaN)),
                    result.at("/secondaryMetrics/flops/score").asDouble(Double.NaN)));
        }
        return scores;
    }
}
