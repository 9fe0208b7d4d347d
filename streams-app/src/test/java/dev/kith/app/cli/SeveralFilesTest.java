package dev.kith.app.cli;

import static dev.kith.app.cli.Run.kith;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeveralFilesTest {
    private static final String PROPERTIES = " --node-properties fans:JACCARD,genres:JACCARD --collect fans=user";
    private static final String LIKED = " --input ratings.where=stars>=4";

    /** The films 1 and 2 share a fan and one of two genres; 3 has lost that fan again, and 4 never had one. */
    private static final String[] EDGES = {"1,2,0.75", "2,1,0.75", "1,3,0.25", "3,1,0.25"};

    @TempDir
    Path folder;

    private String files;

    @BeforeEach
    void writeFiles() throws IOException {
        files = write("ratings.2024.csv", "Id,user,stars\n1,ann,5\n2,ann,4.0\n3,ann,5\n3,bob,4\n3,ann,1\n4,ann,2\n")
                + write("films.jsonl", """
                        {"id": 1, "genres": "Drama|War", "title": "One"}
                        {"id": 2, "genres": ["Drama"]}
                        {"id": 3, "genres": ["War"]}
                        """);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "build",
                "replay --batch-size 1",
                "replay --shards 3",
                "build --memory-budget 1m --attributes title"
            })
    void filesOfDifferentFormatsMakeOneGraph(String command) {
        assertThat(edges(command + files + PROPERTIES + LIKED)).containsExactlyInAnyOrder(EDGES);
    }

    @Test
    void anEstimateCountsTheSameNodes() throws IOException {
        assertThat(kith("estimate" + files + PROPERTIES + LIKED)
                        .json()
                        .get("nodeCount")
                        .asInt())
                .isEqualTo(3);
    }

    @Test
    void anInputsOwnSettingTakesThePlaceOfTheCommonOne() throws IOException {
        String config = write("kith.properties", "where=stars>=4\ninput.films.where=\n");

        assertThat(edges("build" + files + PROPERTIES + " --config" + config)).containsExactlyInAnyOrder(EDGES);
        assertThat(edges("build" + files + PROPERTIES + LIKED + " --input ratings.where=user!=ann"))
                .contains("1,2,0.25");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--merge=false", "--merge false"})
    void withoutMergeTheLaterFileReplacesTheProfiles(String flag) {
        assertThat(edges("build " + flag + files + PROPERTIES + LIKED)).contains("1,2,0.25");
    }

    @Test
    void oneFileMergesItsRowsIfAskedTo() throws IOException {
        String file = write("parts.jsonl", "{\"id\":1,\"a\":1}\n{\"id\":2,\"a\":1,\"b\":1}\n{\"id\":1,\"b\":1}\n");

        assertThat(edges("build --merge" + file + " --node-properties a,b")).contains("1,2,1.0");
    }

    @Test
    void aTableMayHaveAnIdOfTwoColumnsAndJsonInACell() throws IOException {
        String file = write("stock.csv", "shop;sku;meta\nn;007;{\"sizes\": [2, 5]}\ns;007;{\"sizes\": [9, 4]}\n");

        assertThat(edges("build" + file + " --id-template {shop}:{sku} --node-properties meta.sizes.1"))
                .containsExactlyInAnyOrder("n:007,s:007,0.5", "s:007,n:007,0.5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --input rating.where=stars>=4 | the input rating, but the inputs are: ratings, films
            --input ratings.top-k=3       | input.ratings.top-k is not a setting
            --input ratings.where=stars   | FIELD OP VALUE
            --input ratings               | NAME.KEY=VALUE
            --id-template shop:sku        | in braces
            --where user>1                | line 2: user: "ann" cannot be compared
            missing.csv                   | missing.csv does not exist
            """)
    void aMistakeIsOneSentence(String arguments, String sentence) {
        assertThat(kith("build" + files + " " + arguments + PROPERTIES).sentence(2))
                .contains(sentence);
    }

    private static List<String> edges(String command) {
        return kith(command).result().lines().skip(1).toList();
    }

    private String write(String name, String text) throws IOException {
        return " " + Files.writeString(folder.resolve(name), text);
    }
}
