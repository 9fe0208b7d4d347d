package dev.kith.app.demo;

import java.util.ArrayList;
import java.util.List;

/** The parts that recipes are made of. A recipe's name says its parts, so readers can judge its neighbors. */
final class Cookbook {
    /**
     * A style, a main ingredient or a dish.
     *
     * @param flavor how sweet, sour, salty, hot, smoky and rich it makes a recipe
     * @param minutes what it adds to the cooking time
     */
    record Part(String name, List<String> ingredients, List<Integer> flavor, int minutes) {}

    /** One of each part, as in "Smoky chickpea stew". */
    record Combination(Part style, Part main, Part dish) {
        String name() {
            return style.name() + " " + main.name() + " " + dish.name();
        }

        List<Part> parts() {
            return List.of(style, main, dish);
        }
    }

    static final int FLAVORS = 6;

    static final List<String> GARNISHES = List.of(
            "parsley", "chives", "mint", "dill", "almonds", "peanuts", "feta", "yogurt", "capers", "pickled onion");

    private static final List<Part> STYLES = List.of(
            new Part("Smoky", List.of("smoked paprika", "cumin"), List.of(1, 0, 1, 1, 6, 1), 5),
            new Part("Chipotle", List.of("chipotle", "cumin", "lime"), List.of(1, 2, 1, 4, 5, 0), 5),
            new Part("Harissa", List.of("harissa", "cumin", "lemon"), List.of(0, 2, 1, 6, 2, 0), 0),
            new Part("Lemon", List.of("lemon", "thyme"), List.of(0, 6, 1, 0, 0, 0), 0),
            new Part("Tamarind", List.of("tamarind", "palm sugar", "chili"), List.of(4, 5, 1, 2, 0, 0), 5),
            new Part("Miso", List.of("miso", "ginger", "sesame"), List.of(2, 0, 6, 0, 0, 2), 0),
            new Part("Teriyaki", List.of("soy sauce", "ginger", "sesame"), List.of(5, 0, 5, 0, 1, 0), 5),
            new Part("Coconut", List.of("coconut milk", "ginger", "lime"), List.of(3, 1, 1, 1, 0, 5), 5),
            new Part("Creamy", List.of("cream", "thyme", "garlic"), List.of(1, 0, 1, 0, 0, 6), 5),
            new Part("Honey", List.of("honey", "garlic"), List.of(6, 1, 1, 0, 0, 1), 0));

    private static final List<Part> MAINS = List.of(
            new Part("chicken", List.of("chicken", "onion"), List.of(0, 0, 1, 0, 0, 1), 15),
            new Part("beef", List.of("beef", "onion"), List.of(0, 0, 1, 0, 1, 3), 25),
            new Part("lamb", List.of("lamb", "rosemary"), List.of(0, 0, 1, 0, 1, 3), 25),
            new Part("salmon", List.of("salmon", "scallion"), List.of(0, 0, 2, 0, 1, 2), 5),
            new Part("shrimp", List.of("shrimp", "scallion"), List.of(1, 0, 2, 0, 0, 0), 0),
            new Part("tofu", List.of("tofu", "scallion"), List.of(0, 0, 0, 0, 0, 1), 5),
            new Part("chickpea", List.of("chickpeas", "spinach"), List.of(0, 0, 1, 0, 0, 1), 10),
            new Part("lentil", List.of("lentils", "spinach"), List.of(0, 0, 1, 0, 1, 1), 15),
            new Part("mushroom", List.of("mushrooms", "shallot"), List.of(0, 0, 2, 0, 1, 1), 5),
            new Part("eggplant", List.of("eggplant", "tomato"), List.of(1, 1, 0, 0, 2, 1), 15),
            new Part("pumpkin", List.of("pumpkin", "sage"), List.of(3, 0, 0, 0, 0, 1), 20),
            new Part("cauliflower", List.of("cauliflower", "shallot"), List.of(1, 0, 0, 0, 1, 0), 10));

    private static final List<Part> DISHES = List.of(
            new Part("soup", List.of("stock", "carrot"), List.of(1, 0, 1, 0, 0, 0), 20),
            new Part("stew", List.of("stock", "carrot", "potato"), List.of(1, 0, 1, 0, 0, 2), 45),
            new Part("curry", List.of("turmeric", "chili", "rice"), List.of(0, 0, 1, 3, 0, 1), 25),
            new Part("risotto", List.of("rice", "stock", "parmesan"), List.of(0, 0, 2, 0, 0, 3), 25),
            new Part("noodles", List.of("noodles", "pak choi"), List.of(0, 0, 2, 1, 0, 0), 10),
            new Part("stir-fry", List.of("rice", "pak choi", "peppers"), List.of(1, 0, 2, 1, 1, 0), 10),
            new Part("tacos", List.of("tortillas", "avocado", "cabbage"), List.of(0, 2, 1, 2, 0, 1), 15),
            new Part("salad", List.of("lettuce", "cucumber", "avocado"), List.of(0, 3, 0, 0, 0, 0), 10),
            new Part("skewers", List.of("peppers", "flatbread"), List.of(0, 0, 1, 0, 3, 0), 15),
            new Part("pie", List.of("pastry", "butter", "potato"), List.of(0, 0, 1, 0, 0, 4), 45));

    private Cookbook() {}

    static List<Combination> combinations() {
        List<Combination> all = new ArrayList<>();
        for (Part style : STYLES) {
            for (Part main : MAINS) {
                DISHES.forEach(dish -> all.add(new Combination(style, main, dish)));
            }
        }
        return all;
    }
}
