package dev.kith.formats.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.engine.report.Neighbor;
import java.io.ByteArrayOutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphWriterTest {
    @Test
    void csvHasAHeaderAndALineForEachEdge() {
        assertThat(write(GraphFormat.CSV, "a", new Neighbor("Zoë", 1), Neighbor.of("c", 0.7f)))
                .isEqualTo("node1,node2,similarity\na,Zoë,1.0\na,c,0.7\n");
        assertThat(write(GraphFormat.CSV, "a")).isEqualTo("node1,node2,similarity\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            =1+1    | '=1+1
            +A1     | '+A1
            -2+3    | '-2+3
            @SUM(1) | '@SUM(1)
            `\t1`   | "'\t1"
            ` =1`   | ' =1
            -12     | -12
            a=b     | a=b
            a,"b"   | "a,""b""\"
            a;=1    | "a;=1"
            `a `    | "a "
            """)
    void anIdStaysTextInASpreadsheet(String id, String cell) {
        assertThat(write(GraphFormat.CSV, id, new Neighbor(id, 0.5))).endsWith("\n" + cell + "," + cell + ",0.5\n");
    }

    @Test
    void jsonLinesLeaveIdsUntouched() {
        assertThat(write(GraphFormat.JSONL, "=1", new Neighbor("\"é\n", 5.4e-20)))
                .isEqualTo("{\"node1\":\"=1\",\"node2\":\"\\\"é\\n\",\"similarity\":5.4E-20}\n");
    }

    private static String write(GraphFormat format, String id, Neighbor... neighbors) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GraphWriter writer = GraphWriter.open(format, bytes)) {
            writer.write(id, List.of(neighbors));
        }
        return bytes.toString(UTF_8);
    }
}
