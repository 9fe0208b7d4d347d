package dev.kith.engine.kind.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.limits.Limits;
import dev.kith.engine.oracle.SetFormulas;
import dev.kith.engine.profile.ValueCodec;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            It's a - CAFÉ! | _it its ts_ _a_ _ca caf afe fe_
            aaaa aaa       | _aa aaa aa_
            ﬁ½             | _fi fi1 i12 12_
            İI             | _ii ii_
            東京　𐐀         | _東京 東京_ _𐐨_
            कुकि           | _कक ककि कि_
            ΑΣ Σ           | _ας ας_ _σ_
            ΑΣ-Α           | _ας αςα ςα_
            Α.Σ.Α          | _ασ ασα σα_
            """)
    void aTextHasTheTrigramsOfItsWords(String text, String trigrams) {
        assertThat(trigramsOf(new Text(text)))
                .map(trigram -> trigram.replace(' ', '_'))
                .containsExactlyInAnyOrder(trigrams.split(" ", -1));
    }

    @Test
    void textInAnyScriptHasTheTrigramsOfTheDefinitionAndIsStoredAsWritten() {
        Random random = new Random(1);
        for (int i = 0; i < 3000; i++) {
            StringBuilder written = new StringBuilder();
            for (int length = random.nextInt(40); length > 0; length--) {
                int c = random.nextInt(6) == 0 ? ' ' : random.nextInt(0x20000 >> random.nextInt(11));
                // The oracle's String.toLowerCase departs from Unicode in where a sigma is final.
                String decomposed = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKD);
                if (Character.getType(c) != Character.SURROGATE && !decomposed.contains("Σ")) {
                    written.appendCodePoint(c);
                }
            }
            Text text = new Text(written.toString());

            assertThat(text.keys()).isSorted();
            assertThat(List.<Object>copyOf(trigramsOf(text)))
                    .containsExactlyInAnyOrderElementsOf(
                            SetFormulas.weights(text).keySet());
            assertThat(ValueCodec.decode(ValueCodec.encode(text)).plain()).isEqualTo(written.toString());
        }
    }

    @Test
    void aTextWithoutALetterOrDigitIsEmpty() {
        assertThat(new Text(" -- 🐢\n").isEmpty()).isTrue();
        assertThat(new Text("-7").isEmpty()).isFalse();
    }

    @Test
    void aTextThatCannotBeStoredIsRefusedWithTheCause() {
        String longest = "é".repeat(Limits.TEXT_BYTES / 2);

        assertThat(new Text(longest).keys()).hasSize(3);
        assertThatThrownBy(() -> new Text(longest + "e"))
                .isInstanceOf(InvalidEventException.class)
                .hasMessage("a text has at most 65536 bytes, not 65537");
        assertThatThrownBy(() -> new Text("a\ud83d"))
                .isInstanceOf(InvalidEventException.class)
                .hasMessageContaining("half of a surrogate pair");
    }

    private static List<String> trigramsOf(Text text) {
        return Arrays.stream(text.keys()).mapToObj(text::item).toList();
    }
}
