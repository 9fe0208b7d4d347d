package dev.kith.app.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.app.service.TestApplication;
import dev.kith.app.settings.Configuration;
import dev.kith.app.settings.GraphConfiguration;
import dev.kith.app.settings.InputConfiguration;
import dev.kith.app.settings.Layer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SharedSettingsTest {
    private final TestApplication app = new TestApplication("app", "localhost:1", Path.of("unused"));

    @Test
    void attributesAndDefaultsAddNothingToTheManifestOfOneInput() {
        Map<String, String> given = Map.of(
                "KITH_ATTRIBUTES", "title",
                "KITH_MERGE", "false",
                "KITH_UNCHANGED_NULL", "auto",
                "KITH_INPUT_SHOP_ITEMS_ID_FIELD", "id");

        assertThat(manifest(given, "shop.items"))
                .containsEntry("input-topic", "shop.items")
                .containsOnlyKeys(
                        "node-properties",
                        "dimensions",
                        "top-k",
                        "similarity-cutoff",
                        "shards",
                        "id-field",
                        "labels-field",
                        "links-field",
                        "input-topic",
                        "output-topic",
                        "output-format");
    }

    @Test
    void whatDecidesAProfileIsStoredForEachInputThatDiffers() {
        Map<String, String> given = Map.of(
                "KITH_WHERE", "b = x | y; a>1",
                "KITH_ID_TEMPLATE", "{shop}:{sku}",
                "KITH_INPUT_SHOP_LIKES_ID_FIELD", "item",
                "KITH_INPUT_SHOP_LIKES_UNCHANGED_NULL", "clear");

        assertThat(manifest(given, "shop.items", "shop.likes"))
                .containsAllEntriesOf(Map.of(
                        "input-topic", "shop.items,shop.likes",
                        "merge", "true",
                        "where", "a>1,b=x|y",
                        "id-template", "{shop}:{sku}",
                        "input.shop.likes.id-field", "item",
                        "input.shop.likes.id-template", "unset",
                        "input.shop.likes.unchanged-null", "clear"))
                .doesNotContainKey("input.shop.likes.where");
    }

    @Test
    void onlyAScaleOrShrinkThatChangesScoresIsStored() {
        Configuration config = new Configuration(List.of(Layer.ofVariables(Map.of(
                "KITH_NODE_PROPERTIES", "price:SCALAR,at:HAVERSINE,age:SCALAR,fans:JACCARD,name:TEXT",
                "KITH_SCALE", "price=2e1,at=0.50,age=1",
                "KITH_SHRINK", "fans=10,name=0"))));
        app.graph.schema(GraphConfiguration.schema(config));

        assertThat(manifest(Map.of(), "shops"))
                .containsEntry("scale", "at=0.5,price=20")
                .containsEntry("shrink", "fans=10");
    }

    private Map<String, String> manifest(Map<String, String> variables, String... topics) {
        app.inputs =
                InputConfiguration.inputs(new Configuration(List.of(Layer.ofVariables(variables))), List.of(topics));
        return SharedSettings.of(app.settings("a")).values();
    }
}
