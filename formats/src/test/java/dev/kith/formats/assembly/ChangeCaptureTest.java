package dev.kith.formats.assembly;

import static dev.kith.formats.assembly.Setup.debezium;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.kith.formats.events.UnchangedNull;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;

class ChangeCaptureTest {
    private static final String KEY = "{'id': 1}";
    private static final String ROW = "{'id': 1, 'age': 2, 'v': [1.5], 'tags': ['a'], 'name': 'n', 'sizes': [3]}";
    private static final String NULLS = "{'id': 1, 'age': null, 'v': null, 'tags': null, 'name': null, 'sizes': null}";
    private static final String LISTS_ALONE = "{id:1,tags:[a],v:[1.5],sizes:[3]}";
    private static final String FROM_DEBEZIUM = "__debezium.context.connectorName";

    private final Logger logger = (Logger) LoggerFactory.getLogger(UnsentValues.class);
    private final ListAppender<ILoggingEvent> log = new ListAppender<>();

    @BeforeEach
    void listen() {
        logger.setLevel(Level.WARN);
        log.start();
        logger.addAppender(log);
    }

    @AfterEach
    void stopListening() {
        logger.detachAppender(log);
        logger.setLevel(null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            AUTO  | {id:1,tags:[a],v:[1.5],sizes:[3]}              | 1
            KEEP  | {id:1,age:2,tags:[a],v:[1.5],name:n,sizes:[3]} | 0
            CLEAR | {id:1}                                         | 0
            """)
    void theSettingSaysWhatANullInAnUpdateMeans(UnchangedNull meaning, String left, int warnings) {
        Shards items = stored(meaning);
        items.send(KEY, debezium("u", "null", NULLS)).send(KEY, debezium("u", "null", NULLS));

        assertThat(items.shown()).isEqualTo(left);
        assertThat(warnings()).hasSize(warnings).allMatch(line -> line.contains("REPLICA IDENTITY to FULL"));
    }

    @Test
    void aNullClearsTextAndAPlaceAndThePlaceholderKeepsText() {
        Shards shops = new Setup("name:TEXT,at:HAVERSINE").start();
        shops.send("{'id': 1}", debezium("c", null, "{'id': 1, 'name': 'Tea', 'at': [1, 2]}"));

        shops.send("{'id': 1}", debezium("u", null, "{'id': 1, 'name': '__debezium_unavailable_value', 'at': null}"));
        assertThat(shops.shown()).isEqualTo("{id:1,name:Tea}");
        shops.send("{'id': 1}", debezium("u", null, "{'id': 1, 'name': null, 'at': [1, 2]}"));
        assertThat(shops.shown()).isEqualTo("{id:1,at:[1.0,2.0]}");
    }

    @Test
    void aNullClearsWhereTheEventShowsThatItDoes() {
        for (String event : List.of(debezium("u", ROW, NULLS), debezium("r", "null", NULLS), NULLS)) {
            assertThat(stored(UnchangedNull.AUTO).send(KEY, event).shown()).isEqualTo("{id:1}");
        }
        assertThat(warnings()).isEmpty();
    }

    @Test
    void aFlattenedUpdateIsKnownByItsFieldOrItsHeader() {
        assertThat(stored(UnchangedNull.AUTO)
                        .send(KEY, NULLS.replace("}", ", '__op': 'u'}"))
                        .shown())
                .isEqualTo(LISTS_ALONE);
        assertThat(stored(UnchangedNull.AUTO)
                        .send(KEY, NULLS, FROM_DEBEZIUM, "postgresql")
                        .shown())
                .isEqualTo(LISTS_ALONE);
    }

    @Test
    void placeholdersAndNullsInOneUpdateBothKeepTheirValues() {
        String unavailable = "'__debezium_unavailable_value'";
        String row = "{'id': 1, 'age': 5, 'v': null, 'tags': [P], 'name': P, 'sizes': [P]}".replace("P", unavailable);

        assertThat(stored(UnchangedNull.AUTO)
                        .send(KEY, debezium("u", "null", row))
                        .shown())
                .isEqualTo("{id:1,age:5,tags:[a],v:[1.5],name:n,sizes:[3]}");
    }

    @Test
    void aChangeOfKeyThatLosesALargeValueNamesTheNode() {
        String row = "{'id': 9, 'age': 2, 'v': null, 'tags': ['__debezium_unavailable_value']}";
        Shards items = stored(UnchangedNull.AUTO)
                .send(KEY, debezium("d", NULLS, "null"), "__debezium.newkey", "{'id': 9}")
                .send(KEY, null)
                .send("{'id': 9}", debezium("c", "null", row), "__debezium.oldkey", KEY);

        assertThat(items.shown()).isEqualTo("{id:9,age:2}");
        assertThat(warnings()).singleElement().asString().contains("node \"9\" lacks tags, v", "REPLICA IDENTITY");
    }

    @Test
    void aRowThatMeetsItsConditionAgainWithoutItsVectorNamesTheNode() {
        Shards items = new Setup("v:COSINE").where("stock>0").start();
        items.send(KEY, debezium("c", "null", "{'v': [1.5], 'stock': 0}"))
                .send(KEY, debezium("u", "null", "{'v': null, 'stock': 1}"));

        assertThat(warnings()).singleElement().asString().contains("node \"1\" lacks v");
        assertThatThrownBy(() -> items.send(KEY, debezium("u", "null", "{'stock': '__debezium_unavailable_value'}")))
                .hasMessageContaining("REPLICA IDENTITY");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            c.size       | '{\\'size\\': 3}'                                    | c.size:3
            c.tags       | '{\\'tags\\': [\\'a\\']}'                              | c.tags:[a]
            c            | '1970-01-02T00:00:01.500000Z'                        | c:86401.5
            c:SCALAR     | '1970-01-02 02:00:00+02'                             | c:86400
            c:SCALAR     | {'scale': 1, 'value': 'GQ=='}                        | c:2.5
            c            | 'Anna'                                               | c:[Anna]
            c:JACCARD    | {'dimensions': 30522, 'vector': [[30000, 2.0], [7, 1.0], [8, 0.0]]} | c:[7,30000]
            c:COSINE     | {'dimensions': 3, 'vector': [[3, 2.0]]}              | c:[0.0,0.0,2.0]
            """)
    void aColumnIsReadByItsType(String property, String column, String shown) {
        Shards items = new Setup(property).start().send(KEY, debezium("c", "null", "{'c': " + column + "}"));

        assertThat(items.shown()).isEqualTo("{id:1," + shown + "}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            c        | 'B88='                                        | decimal.handling.mode
            c        | 'AeJA'                                        | decimal.handling.mode
            c:SCALAR | 'Cg=='                                        | decimal.handling.mode
            c:COSINE | {'dimensions': 30522, 'vector': [[7, 1.0]]}   | SET_COSINE compares
            c        | {'dimensions': 30522, 'vector': [[7, 1.0]]}   | SET_COSINE compares
            """)
    void aColumnThatCannotBeReadRightlySaysWhatToChange(String property, String column, String advice) {
        Shards items = new Setup(property).start();

        assertThatThrownBy(() -> items.send(KEY, debezium("c", "null", "{'c': " + column + "}")))
                .hasMessageContaining(advice);
    }

    @ParameterizedTest
    @ValueSource(strings = {"id", "_id"})
    void aMongoDocumentIsReadAndDeleted(String idField) {
        Shards items = new Setup("v,n").id(idField).start();
        String key = "{'id': " + quoted("{'$oid': 'abc'}") + "}";
        String document = "{'_id': {'$oid': 'abc'}, 'v': [{'$numberDouble': '1.5'}], 'n': {'$numberLong': '4'}}";

        assertThat(items.send(key, debezium("c", "null", quoted(document))).shown())
                .isEqualTo("{" + idField + ":abc,n:4,v:[1.5]}");
        assertThatThrownBy(() -> items.send(key, "{'after': null, 'updateDescription': {}, 'op': 'u'}"))
                .hasMessageContaining("capture.mode");
        assertThat(items.send(key, debezium("d", "null", "null"))
                        .send(key, null)
                        .shown())
                .isEmpty();
    }

    private static String quoted(String json) {
        return "'" + json.replace("'", "\\'") + "'";
    }

    private static Shards stored(UnchangedNull meaning) {
        return new Setup("age,v:COSINE,tags")
                .attributes("name", "sizes")
                .unchangedNull(meaning)
                .start()
                .send(KEY, debezium("c", "null", ROW));
    }

    private List<String> warnings() {
        return log.list.stream().map(ILoggingEvent::getFormattedMessage).toList();
    }
}
