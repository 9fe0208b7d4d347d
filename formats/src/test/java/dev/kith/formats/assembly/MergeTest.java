package dev.kith.formats.assembly;

import static dev.kith.formats.assembly.Setup.debezium;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MergeTest {
    private final Shards people = new Setup("age,tags,at:EUCLIDEAN")
            .inputs("people", "places")
            .attributes("name", "town")
            .start();

    @Test
    void twoTablesMakeOneProfileInEitherOrder() {
        people.sendTo("people", "{'id': 1}", debezium("r", "null", "{'id': 1, 'age': 20, 'tags': ['a']}"))
                .sendTo("places", "{'id': 1}", debezium("r", "null", "{'id': 1, 'at': [1.0]}"))
                .sendTo("places", "2", "{'at': [2.0]}")
                .sendTo("people", "2", "{'age': 21}");

        assertThat(people.shown()).isEqualTo("{id:1,age:20,at:[1.0],tags:[a]} {id:2,age:21,at:[2.0]}");
    }

    @Test
    void aDeleteInALaterInputClearsWhatItGaveAndOneInTheFirstDeletesTheNode() {
        people.sendTo("places", "a", "{'at': [1.0], 'town': 'Ely', 'age': 1, 'labels': ['Place']}")
                .sendTo("people", "a", "{'age': 20, 'name': 'Ann'}");

        assertThat(people.sendTo("places", "a", null).shown()).isEqualTo("{id:a,age:20,name:Ann}");
        assertThat(people.sendTo("places", "a", "{'at': [1.0]}").send("a", null).shown())
                .isEmpty();
    }

    @Test
    void aNodeThatOnlyALaterInputMadeGoesWithItsDelete() {
        people.sendTo("places", "a", "{'at': [1.0]}").sendTo("places", "a", null);

        assertThat(people.sendTo("places", "unknown", null).shown()).isEmpty();
    }

    @Test
    void theSameKeyInTwoInputsIsTwoRows() {
        people.sendTo("people", "row", "{'id': 'a', 'age': 1}").sendTo("places", "row", "{'id': 'b', 'at': [1.0]}");

        assertThat(people.sendTo("people", "row", null).shown()).isEqualTo("{id:b,at:[1.0]}");
    }

    @Test
    void aNullClearsAndAnAbsentFieldStays() {
        people.send("a", "{'age': 1, 'tags': ['x'], 'name': 'Ann', 'town': 'Ely'}");

        assertThat(people.send("a", "{'age': null, 'name': null}").shown()).isEqualTo("{id:a,tags:[x],town:Ely}");
    }

    @Test
    void withoutMergeEachInputReplacesTheProfile() {
        Shards nodes = new Setup("age,tags").inputs("one", "two").merge(false).start();

        assertThat(nodes.send("a", "{'age': 1}")
                        .sendTo("two", "a", "{'tags': ['x']}")
                        .shown())
                .isEqualTo("{id:a,tags:[x]}");
    }

    @Test
    void aCommonCollectAppliesOnlyToTheRowsThatHaveItsField() {
        Shards films = new Setup("fans:JACCARD,year")
                .inputs("films", "likes")
                .collect("fans", "user")
                .start();
        films.send("{'id': 1}", debezium("c", "null", "{'id': 1, 'year': 1999}"))
                .sendTo("likes", "{'row': 1}", debezium("c", "null", "{'id': 1, 'user': 4}"));
        assertThat(films.shown()).isEqualTo("{id:1,fans:[4],year:1999}");

        films.send("{'id': 1}", debezium("d", "{'id': 1, 'year': null}", "null"))
                .send("{'id': 1}", null);
        assertThat(films.shown()).isEmpty();
    }

    @Test
    void aRowThatFailsAConditionDeletesItsNodeUntilItPassesAgain() {
        Shards stock = new Setup("price").where("stock>0, kind=toy|book").start();
        stock.send("a", "{'price': 1, 'stock': 2, 'kind': 'toy'}").send("b", "{'price': 2, 'stock': 2, 'kind': 'car'}");
        assertThat(stock.shown()).isEqualTo("{id:a,price:1}");

        assertThat(stock.send("a", "{'price': 1, 'stock': 0, 'kind': 'toy'}").shown())
                .isEmpty();
        assertThat(stock.send("a", "{'price': 3, 'stock': 1, 'kind': 'book'}").shown())
                .isEqualTo("{id:a,price:3}");
    }

    @ParameterizedTest
    @CsvSource({",", "ann,ann", "r1,r2"})
    void aCollectedRowThatFailsAConditionTakesItsItemAndMakesNoNode(String key, String otherKey) {
        Shards likes =
                new Setup("films").collect("films", "film").where("stars>=4").start();
        likes.send(null, "{'id': 'bob', 'film': 1, 'stars': 2}")
                .send(key, "{'id': 'ann', 'film': 1, 'stars': 5}")
                .send(otherKey, "{'id': 'ann', 'film': 2, 'stars': 4}")
                .send(key, "{'id': 'ann', 'film': 1, 'stars': 3.5}");
        assertThat(likes.shown()).isEqualTo("{id:ann,films:[2]}");

        assertThat(likes.send(otherKey, "{'id': 'ann', 'film': 2, 'stars': 1}").shown())
                .isEmpty();
    }

    @Test
    void aTemplateMakesTheIdOfTheValueOrOfTheKey() {
        Shards stock = new Setup("price").template("{shop}:{item.sku}").start();
        stock.send("x", "{'id': 9, 'shop': 'n', 'item': {'sku': 7}, 'price': 1}")
                .send("{'shop': 's', 'item.sku': '007'}", "{'price': 2}")
                .send(null, "{'id': 's:007', '_op': 'patch', 'price': 3}");
        assertThat(stock.shown()).isEqualTo("{id:n:7,price:1} {id:s:007,price:3}");

        assertThatThrownBy(() -> stock.send("x", "{'id': 9, 'shop': 'n', 'price': 1}"))
                .hasMessageContaining("id-template needs item.sku");
        assertThat(stock.send("x", null)
                        .send("Struct{shop=s,item.sku=007}", null)
                        .shown())
                .isEmpty();
    }

    @Test
    void attributesKeepTheirTypes() {
        Shards shop = new Setup("price")
                .attributes("name", "new", "code", "sizes", "maker.town")
                .start();
        shop.send(
                "a",
                "{'price': 1, 'name': '007', 'new': true, 'code': 9007199254740993, 'sizes': [1.5, 'L'],"
                        + " 'maker': {'town': 'NA'}, 'other': 1}");

        assertThat(shop.profiles().get("a").attributes())
                .isEqualTo(Map.of(
                        "name", "\"007\"",
                        "new", "true",
                        "code", "9007199254740993",
                        "sizes", "[1.5,\"L\"]",
                        "maker.town", "\"NA\""));
        assertThatThrownBy(() -> shop.send("a", "{'price': 1, 'name': {'first': 'A'}}"))
                .hasMessageStartingWith("name: an attribute is text");
        assertThat(shop.send("a", "{'price': 1}").shown()).isEqualTo("{id:a,price:1}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[{'v': [9.0]}, {'v': [1.5]}]",
                "{'1': {'v': [1.5]}}",
                "'[{}, {\\'V\\': [1.5]}]'",
                "[null, '{\\'v\\': [1.5]}']"
            })
    void aDottedNameIndexesAListAndEntersJsonText(String data) {
        Shards nodes = new Setup("data.1.v").start();

        assertThat(nodes.send("a", "{'data': " + data + "}").shown()).isEqualTo("{id:a,data.1.v:[1.5]}");
        assertThat(nodes.send("a", "{'data': []}").shown()).isEqualTo("{id:a}");
        assertThatThrownBy(() -> nodes.send("a", "{'data': '[{v: 1}]'}"))
                .hasMessageStartingWith("data: not valid JSON");
    }

    @Test
    void whatAJsonColumnNoLongerHoldsIsClearedAlsoByAMerge() {
        Shards nodes = new Setup("meta.age,meta.size").merge(true).start();
        nodes.send("a", "{'meta': '{\\'age\\': 1, \\'size\\': 2}'}");

        assertThat(nodes.send("a", "{'meta': '{\\'age\\': 3}'}").shown()).isEqualTo("{id:a,meta.age:3}");
    }
}
