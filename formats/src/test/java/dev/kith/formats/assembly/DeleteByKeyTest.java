package dev.kith.formats.assembly;

import static dev.kith.formats.assembly.Setup.debezium;
import static dev.kith.formats.events.Samples.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kith.engine.kind.set.ItemSet;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeleteByKeyTest {
    private final Shards ages = new Setup("age").start();
    private final Shards likes = likes().start();

    static Stream<byte[]> keysOfSeven() {
        return Stream.of(
                json("7"),
                json("'7'"),
                json("Struct{id=7}"),
                json("Struct{region=north,east,id=7}"),
                json("{'id': 7}"),
                json("{'schema': {'type': 'int32'}, 'payload': 7}"),
                ByteBuffer.allocate(4).putInt(7).array(),
                ByteBuffer.allocate(8).putLong(7).array());
    }

    static Stream<byte[]> otherKeys() {
        return Stream.of(
                json("item:7"),
                json("8"),
                json("{'row': 1}"),
                json("Struct{row=1}"),
                new byte[] {7, 0, 0, 0},
                new byte[] {0, 0, 0, 0, 9, 14},
                ByteBuffer.allocate(8).putLong(1L << 40).array(),
                HexFormat.of().parseHex("f81d4fae7dec11d0a76500a0c91e6bf6"));
    }

    @ParameterizedTest
    @MethodSource({"keysOfSeven", "otherKeys"})
    void aTombstoneDeletesWhatItsKeyWroteAndNothingElse(byte[] key) {
        ages.send(null, "{'id': 8, 'age': 2}").send("first", key, json("{'id': 7, 'age': 1}"));

        assertThat(ages.send("first", key, null).shown()).isEqualTo("{id:8,age:2}");
    }

    @ParameterizedTest
    @MethodSource("keysOfSeven")
    void aKeyThatHoldsTheIdNamesTheNodeAndIsNotRemembered(byte[] key) {
        assertThat(ages.send("first", key, json("{'age': 1}")).shown()).isEqualTo("{id:7,age:1}");
        assertThat(ages.remembersKeys()).isFalse();
        assertThat(ages.send("first", key, null).shown()).isEmpty();
    }

    @Test
    void aKeyThatCannotBeTheIdIsRefusedByItsEncoding() {
        byte[] large = ByteBuffer.allocate(8).putLong(1L << 40).array();

        assertThatThrownBy(() -> ages.send("first", large, json("{'age': 1}")))
                .hasMessageContaining("could be a big-endian integer or name a schema");
        assertThatThrownBy(() -> ages.send("Struct{row=1}", "{'age': 1}"))
                .hasMessageContaining("key's fields are: row");
        assertThatThrownBy(() -> ages.send("{'row': 1}", null)).hasMessageContaining("knows no record with this key");
    }

    @Test
    void onlyTheLastRecordOfAKeyIsDeleted() {
        ages.send("tenant", "{'id': 'a', 'age': 1}").send("tenant", "{'id': 'b', 'age': 2}");

        assertThat(ages.send("tenant", null).send("tenant", null).shown()).isEqualTo("{id:a,age:1}");
    }

    @Test
    void aKeyThatWroteAnotherNodeIsNoIdUntilItWritesItsOwn() {
        ages.send("a", "{'id': 'a', 'age': 1}").send("a", "{'id': 'b', 'age': 2}");
        assertThat(ages.send("a", null).send("a", null).shown()).isEqualTo("{id:a,age:1}");

        ages.send("a", "{'id': 'b', 'age': 2}").send("a", "{'id': 'a', 'age': 3}");
        assertThat(ages.send("a", null).shown()).isEqualTo("{id:b,age:2}");
    }

    @Test
    void aRejectedUpdateLeavesItsKeyToTheNode() {
        ages.send("item:1", "{'id': 1, 'age': 1}");
        assertThatThrownBy(() -> ages.send("item:1", "{'id': 1, 'age': 'old'}")).hasMessageContaining("not a number");

        assertThat(ages.send("item:1", null).shown()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "null",
                "{'_op': 'delete'}",
                "{'row': 4, 'id': 7, 'age': 1, '__op': 'd'}",
                "{'id': 0, 'row': 4, 'age': 0, '__op': 'd'}",
                "{'row': 4, 'id': '', '__deleted': 'true'}",
                "{'before': {'row': 4, 'id': null}, 'op': 'd'}"
            })
    void eachFormOfADeleteLands(String delete) {
        ages.send("{'row': 3}", "{'id': 0, 'age': 2}").send("{'row': 4}", "{'row': 4, 'id': 7, 'age': 1, '__op': 'c'}");

        assertThat(ages.send("{'row': 4}", delete).shown()).isEqualTo("{id:0,age:2}");
    }

    @Test
    void theOperationOfAFlattenedRowMayBeAHeader() {
        ages.send("{'id': 7}", "{'id': 7, 'age': 1}").send("{'id': 7}", "{'id': 7, 'age': 1}", "__op", "d");

        assertThat(ages.shown()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "{'id': 'a', 'age': 1}"})
    void aDatabaseRowThatGetsAnotherIdLeavesItsNode(String before) {
        ages.send("{'row': 1}", debezium("c", "null", "{'id': 'a', 'age': 1}"));

        assertThat(ages.send("{'row': 1}", debezium("u", before, "{'id': 'b', 'age': 1}"))
                        .shown())
                .isEqualTo("{id:b,age:1}");
    }

    @Test
    void rowsThatShareAKeyAndShowTheirIdsDoNotDisturbEachOther() {
        String a = "{'id': 'a', 'age': 1}";
        ages.send("{'shop': 1}", debezium("c", "null", a))
                .send("{'shop': 1}", debezium("c", "null", "{'id': 'b', 'age': 2}"))
                .send("{'shop': 1}", debezium("u", a, a))
                .send("{'shop': 1}", debezium("c", "null", "{'id': 'c', 'age': 3}"))
                .send("{'shop': 1}", debezium("d", a, "null"))
                .send("{'shop': 1}", null);

        assertThat(ages.shown()).isEqualTo("{id:b,age:2} {id:c,age:3}");
    }

    @Test
    void anItemStaysWhileAnotherRowGivesIt() {
        likes.send("r1", like("ann", 5)).send("r2", like("ann", 5)).send("r3", like("ann", 6));

        assertThat(likes.send("r1", null).send("r1", null).shown()).isEqualTo("{user:ann,films:[5,6]}");
        assertThat(likes.send("r2", null).shown()).isEqualTo("{user:ann,films:[6]}");
    }

    @Test
    void aMovedRowLeavesItsNodeWhichGoesWithItsLastItem() {
        Shards table = likes().replaceRows(true).start();
        table.send("r1", like("ann", 5)).send("r1", like("ann", 6));
        assertThat(table.shown()).isEqualTo("{user:ann,films:[6]}");

        assertThat(table.send("r1", like("bob", 6)).shown()).isEqualTo("{user:bob,films:[6]}");
    }

    @Test
    void basketsThatAreEmptiedLeaveNothingBehind() {
        for (int basket = 1; basket < 20; basket++) {
            String key = "{'line': " + basket + "}";
            likes.send(key, debezium("c", "null", like("b" + basket, 5)))
                    .send(key, debezium("d", "{'user': 0, 'film': 0}", "null"))
                    .send(key, null);
        }

        assertThat(likes.shown()).isEmpty();
        assertThat(likes.remembersKeys()).isFalse();
    }

    @Test
    void aNodeWithARecordOfItsOwnOutlastsItsItems() {
        likes.send("r1", like("ann", 5)).send("ann", "{'user': 'ann', '_op': 'patch', 'age': 30}");

        assertThat(likes.send("r1", null).shown()).isEqualTo("{user:ann,age:30}");
    }

    @Test
    void aKeyOfTheIdAndTheItemNeedsNoMemory() {
        likes.send(like("ann", 5), like("ann", 5)).send(like("ann", 6), like("ann", 6));

        assertThat(likes.remembersKeys()).isFalse();
        assertThat(likes.send(like("ann", 5), null).shown()).isEqualTo("{user:ann,films:[6]}");
        assertThat(likes.send(like("ann", 6), null).shown()).isEmpty();
    }

    @Test
    void rowsUnderTheIdOfTheirNodeAddUpAndGoTogether() {
        List.of(5, 6, 7, 5).forEach(film -> likes.send("ann", like("ann", film)));

        assertThat(likes.shown()).isEqualTo("{user:ann,films:[5,6,7]}");
        assertThat(likes.send("ann", null).shown()).isEmpty();
    }

    @Test
    void rowsUnderTheirItemAddUp() {
        likes.send("5", like("ann", 5)).send("5", like("bob", 5));

        assertThat(likes.shown()).isEqualTo("{user:ann,films:[5]} {user:bob,films:[5]}");
    }

    @Test
    void rowsUnderAnyKeyAddUpWhenTheSettingSaysSo() {
        Shards orders = likes().replaceRows(false).start();
        orders.send("order", like("ann", 5)).send("order", like("ann", 6)).send("order", like("bob", 6));

        assertThat(orders.shown()).isEqualTo("{user:ann,films:[5,6]} {user:bob,films:[6]}");
    }

    @Test
    void plainRowsUnderTextOrAnIntegerAddUpUnlessTheSettingSaysOtherwise() {
        likes.send("order", like("ann", 5)).send("order", like("ann", 6)).send("order", like("bob", 6));
        likes.send("17", like("cyd", 1)).send("17", like("cyd", 2));

        assertThat(likes.shown()).isEqualTo("{user:ann,films:[5,6]} {user:bob,films:[6]} {user:cyd,films:[1,2]}");
    }

    @Test
    void aRowUnderAKeyThatIsARecordReplacesTheEarlierOne() {
        likes.send("{'row': 1}", like("ann", 5)).send("{'row': 1}", like("bob", 6));

        assertThat(likes.shown()).isEqualTo("{user:bob,films:[6]}");
    }

    @Test
    void aRowNumberThatHappensToBeTheIdDeletesOnlyItsRow() {
        likes.send("1", like("1", 5)).send("2", like("1", 6));

        assertThat(likes.send("1", null).send("1", null).shown()).isEqualTo("{user:1,films:[6]}");
    }

    @Test
    void amongRowNumbersOneThatEqualsTheIdOrTheItemIsARowToo() {
        Shards table = likes().replaceRows(true).start();
        table.send("1", like("1", 9))
                .send("2", like("1", 8))
                .send("3", like("1", 7))
                .send("4", like("1", 6));
        table.send("5", like("1", 5)).send("6", like("3", 1));

        assertThat(table.send("1", like("1", 4))
                        .send("5", like("2", 5))
                        .send("1", null)
                        .shown())
                .isEqualTo("{user:1,films:[6,7,8]} {user:2,films:[5]} {user:3,films:[1]}");
    }

    @Test
    void rowsUnderAKeyThatEndsInTheIdAddUpDespiteAStrayKey() {
        likes.send("user:ann", like("ann", 5)).send("user:ann", like("ann", 6)).send("stray", like("ann", 7));

        assertThat(likes.send("user:ann", like("ann", 8)).shown()).isEqualTo("{user:ann,films:[5,6,7,8]}");
    }

    @Test
    void aKeyThatNoRecordHadIsTheId() {
        likes.send("r1", like("ann", 5)).send("r2", like("ann", 6));

        assertThat(likes.send("ann", null).shown()).isEmpty();
        assertThat(likes.send("r1", null).shown()).isEmpty();
    }

    @Test
    void theRowsOfANodeThatTheFirstReleaseStoredGoOnlyIfTheyShowThemselves() {
        likes.store("ann", Map.of("films", ItemSet.of(5, 6, 7)));

        assertThatThrownBy(() -> likes.send("{'row': 1}", debezium("d", "{'user': 0, 'film': 0}", "null")))
                .hasMessageContaining("REPLICA IDENTITY FULL");
        likes.send("{'row': 1}", debezium("d", like("ann", 5), "null")).send("{'row': 1}", null);
        likes.send("{'row': 2}", debezium("u", like("ann", 6), like("bob", 6)));
        assertThat(likes.shown()).isEqualTo("{user:ann,films:[7]} {user:bob,films:[6]}");

        likes.send("{'row': 3}", debezium("r", "null", like("ann", 7))).send("{'row': 3}", null);
        assertThat(likes.shown()).isEqualTo("{user:ann} {user:bob,films:[6]}");
    }

    @ParameterizedTest
    @EnumSource
    void theProfilesAreTheTablesInWhateverOrderTheirChangesArrive(Shop.Style style) {
        for (int seed = 0; seed < 12; seed++) {
            Shop shop = new Shop("items", "likes", style, seed);
            Shards shards = new Shards(1 + seed % 4, shop.inputs(), Shop.SCHEMA);
            Random random = new Random(seed);
            for (int round = 0; round < 4; round++) {
                Map<String, Integer> turns = new HashMap<>();
                List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>(shop.change(60));
                records.forEach(
                        sent -> turns.putIfAbsent(sent.topic() + Arrays.toString(sent.key()), random.nextInt(3)));
                records.sort(Comparator.comparing(sent -> turns.get(sent.topic() + Arrays.toString(sent.key()))));
                records.forEach(sent -> shards.send(sent.topic(), sent.key(), sent.value()));

                assertThat(shards.profiles()).as("seed %d", seed).isEqualTo(shop.profiles());
            }
        }
    }

    private static Setup likes() {
        return new Setup("films:JACCARD,age").id("user").collect("films", "film");
    }

    private static String like(String user, int film) {
        return "{'user': '" + user + "', 'film': " + film + "}";
    }
}
