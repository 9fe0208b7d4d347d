package dev.kith.formats.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.fields.Condition;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.JsonReader;
import dev.kith.formats.parse.Selection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConditionTest {
    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            a>=4                     # 4.0                         # true
            a >= 4                   # '3.5'                       # false
            a>9                      # '10'                        # true
            a<9007199254740993       # 9007199254740992            # true
            a>=4.1                   # 4.099999904632568           # true
            a==4                     # '4.0'                       # true
            a=7                      # '007'                       # false
            a=007                    # 7                           # false
            a=x|y                    # 'y'                         # true
            a!=x|y                   # 'y'                         # false
            a=x                      # 'X'                         # false
            a=x                      # ['w', 'x']                  # true
            a!=x                     # ['w', 'x']                  # false
            a=Sci-Fi                 # 'Drama|Sci-Fi'              # true
            a=2                      # '[1, 2]'                    # true
            a>2                      # [1, 3]                      # true
            a=true                   # true                        # true
            a=true                   # 'True'                      # true
            a=false                  # true                        # false
            a="x, y=z"               # 'x, y=z'                    # true
            a=NA                     # 'NA'                        # true
            a=1                      # null                        # false
            a<1                      # ''                          # false
            a<1                      # NaN                         # false
            a!=1                     # null                        # true
            a=null                   # null                        # true
            a!=null                  # null                        # false
            a="null"                 # null                        # false
            a>=2024-02-01            # '2024-10-01'                # true
            a<2024-01-01T01:00Z      # '2024-01-01T02:00:00+02:00' # true
            a>2                      # {'scale': 1, 'value': 'GQ=='} # true
            """)
    void aValueMeetsAConditionOrNot(String text, String value, boolean holds) {
        Condition condition = Condition.parse(text).get(0);

        assertThat(condition.holdsFor(datum(value))).isEqualTo(holds);
        assertThat(Condition.parse(condition.toString())).containsExactly(condition);
    }

    @Test
    void anAbsentFieldMeetsOnlyADifference() {
        assertThat(Condition.parse("a=1,a<1;a<=1, a>1,a>=1,a!=1"))
                .map(condition -> condition.holdsFor(null))
                .containsExactly(false, false, false, false, false, true);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            a>1          # 'many'   # cannot be compared
            a>2024-01-01 # 19724    # cannot be compared
            a=1          # {'b': 1} # cannot be compared
            a>1          # 'BNI='   # decimal.handling.mode
            a=12.34      # 'BNI='   # decimal.handling.mode
            """)
    void whatCannotBeComparedIsRefusedInsteadOfDeleted(String text, String value, String reason) {
        assertThatThrownBy(() -> Condition.parse(text).get(0).holdsFor(datum(value)))
                .isInstanceOf(InvalidEventException.class)
                .hasMessageContaining(reason);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "a", "=1", "a=", "a=>1", "a<>1", "a!1", "a=x,y", "a>1 and b<2", "a>1|2", "a='x", "a=1,"})
    void textThatIsNoConditionIsRefused(String text) {
        assertThatThrownBy(() -> Condition.parse(text))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("cannot be read as conditions");
    }

    private static Datum datum(String json) {
        return JsonReader.read(Samples.json(json), Selection.ALL);
    }
}
