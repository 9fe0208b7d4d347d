package dev.kith.app.demo;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.kith.app.demo.Cookbook.Combination;
import dev.kith.app.demo.Cookbook.Part;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * An endless stream of events about recipes: cooks revise them, change their garnishes, retire some and add others.
 * Send {@link #initial} once, then {@link #next} every {@link #PAUSE}. For one thread at a time.
 */
public final class DemoStream {
    /** The settings that suit these events, by name. */
    public static final Map<String, String> SETTINGS = Map.of(
            "node-properties", "ingredients:JACCARD:4,flavor:COSINE:3,minutes:SCALAR:0.5",
            "dimensions", "flavor=" + Cookbook.FLAVORS,
            "top-k", "8",
            "recompute-interval", "1m");

    /** A time between events that keeps the explorer lively, and still readable. */
    public static final Duration PAUSE = Duration.ofMillis(40);

    private static final int MENU_SIZE = 900;
    private static final int LINKS = 2;

    private final Random random;
    private final List<Combination> menu;
    private final List<Combination> retired;

    /** An input record: the key, and the value as JSON text. */
    public record DemoEvent(String id, String json) {}

    public DemoStream(long seed) {
        random = new Random(seed);
        List<Combination> all = Cookbook.combinations();
        Collections.shuffle(all, random);
        menu = new ArrayList<>(all.subList(0, MENU_SIZE));
        retired = new ArrayList<>(all.subList(MENU_SIZE, all.size()));
    }

    /** A whole profile for each recipe on the menu. */
    public List<DemoEvent> initial() {
        return menu.stream().map(this::write).toList();
    }

    /** The next change. The menu keeps its size to within one recipe. */
    public DemoEvent next() {
        int roll = random.nextInt(10);
        if (roll < 5) {
            return write(pick(menu));
        }
        if (roll < 9) {
            return changeGarnish(pick(menu));
        }
        return menu.size() < MENU_SIZE ? write(move(retired, menu)) : delete(move(menu, retired));
    }

    private DemoEvent write(Combination recipe) {
        ObjectNode json = about(recipe);
        json.putArray("labels").add("Recipe");
        ArrayNode ingredients = json.putArray("ingredients");
        recipe.parts().stream()
                .flatMap(part -> part.ingredients().stream())
                .distinct()
                .forEach(ingredients::add);
        ingredients.add(pick(Cookbook.GARNISHES));
        ArrayNode flavor = json.putArray("flavor");
        for (int i = 0; i < Cookbook.FLAVORS; i++) {
            flavor.add(seasoned(recipe, i));
        }
        json.put("minutes", recipe.parts().stream().mapToInt(Part::minutes).sum() + 5 * random.nextInt(2));
        ArrayNode servedWith = json.putObject("links").putArray("SERVED_WITH");
        for (int i = 0; i < LINKS; i++) {
            servedWith.add(pick(menu).name());
        }
        return new DemoEvent(recipe.name(), json.toString());
    }

    /** One flavor of the recipe, as today's cook makes it, to one decimal. */
    private double seasoned(Combination recipe, int flavor) {
        int usual = recipe.parts().stream()
                .mapToInt(part -> part.flavor().get(flavor))
                .sum();
        return Math.max(0, Math.rint(10 * usual + 5 * random.nextGaussian())) / 10;
    }

    private DemoEvent changeGarnish(Combination recipe) {
        String garnish = pick(Cookbook.GARNISHES);
        ObjectNode json = about(recipe).put("_op", "patch");
        json.putObject("_add").putArray("ingredients").add(garnish);
        ArrayNode removed = json.putObject("_remove").putArray("ingredients");
        Cookbook.GARNISHES.stream().filter(other -> !other.equals(garnish)).forEach(removed::add);
        return new DemoEvent(recipe.name(), json.toString());
    }

    private static DemoEvent delete(Combination recipe) {
        return new DemoEvent(recipe.name(), about(recipe).put("_op", "delete").toString());
    }

    private static ObjectNode about(Combination recipe) {
        return JsonNodeFactory.instance.objectNode().put("id", recipe.name());
    }

    private Combination move(List<Combination> from, List<Combination> to) {
        Combination recipe = from.remove(random.nextInt(from.size()));
        to.add(recipe);
        return recipe;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
