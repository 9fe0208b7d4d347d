package dev.kith.app.postgres;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Seeded SQL for the guide's two tables. */
final class Changes {
    private static final int DIMENSIONS = 768;
    private static final int USERS = 60;

    /** The items whose id was changed. */
    final Set<String> rekeyed = new TreeSet<>();

    private final Random random = new Random(7);
    private final boolean clearsEmbeddings;
    private final List<Integer> items = new ArrayList<>();
    private int lastItem;

    Changes(boolean clearsEmbeddings) {
        this.clearsEmbeddings = clearsEmbeddings;
    }

    String fill(int itemCount, int likeCount) {
        return repeated(itemCount, this::insertItem) + repeated(likeCount, this::insertLike);
    }

    String next(int count) {
        return repeated(count, this::change);
    }

    private static String repeated(int count, Supplier<String> statement) {
        return Stream.generate(statement).limit(count).collect(Collectors.joining(";\n", "", ";\n"));
    }

    private String change() {
        return switch (random.nextInt(25)) {
            case 0 -> insertItem();
            case 1 -> "DELETE FROM items WHERE id = " + takeItem();
            case 2 -> changeKey();
            case 3 ->
                "UPDATE items SET embedding = %s WHERE id = %d"
                        .formatted(clearsEmbeddings && random.nextInt(4) == 0 ? "NULL" : embedding(), item());
            case 4, 5, 6 -> "UPDATE items SET title = 'title %d' WHERE id = %d".formatted(random.nextInt(1000), item());
            case 7, 8, 9 -> "UPDATE likes SET item_id = " + item() + someLike();
            case 10, 11 -> "UPDATE likes SET user_id = " + user() + someLike();
            case 12 -> "UPDATE likes SET like_id = DEFAULT" + someLike();
            case 13, 14, 15 -> "DELETE FROM likes" + someLike();
            case 16, 17 -> "INSERT INTO likes (user_id, item_id) SELECT user_id, item_id FROM likes" + someLike();
            default -> insertLike();
        };
    }

    private String insertItem() {
        items.add(++lastItem);
        return "INSERT INTO items VALUES (%d, 'item %d', %s)".formatted(lastItem, lastItem, embedding());
    }

    private String insertLike() {
        return "INSERT INTO likes (user_id, item_id) VALUES (%d, %d)".formatted(user(), item());
    }

    private String changeKey() {
        int old = takeItem();
        items.add(++lastItem);
        rekeyed.add(Integer.toString(lastItem));
        return "UPDATE items SET id = %d WHERE id = %d".formatted(lastItem, old);
    }

    private String someLike() {
        return " WHERE like_id = (SELECT like_id FROM likes ORDER BY like_id OFFSET %d %% (SELECT count(*) FROM likes) LIMIT 1)"
                .formatted(random.nextInt(1_000_000));
    }

    private int item() {
        return items.get(random.nextInt(items.size()));
    }

    /** Never the first, which the guide asks for. */
    private int takeItem() {
        return items.remove(1 + random.nextInt(items.size() - 1));
    }

    /** The user 0 is also what Debezium writes in place of an unknown one. */
    private int user() {
        return random.nextInt(USERS);
    }

    /** Random, so that PostgreSQL cannot compress it and stores it out of line. */
    private String embedding() {
        return random.doubles(DIMENSIONS, -1, 1)
                .mapToObj(component -> Float.toString((float) component))
                .collect(Collectors.joining(",", "'[", "]'"));
    }
}
