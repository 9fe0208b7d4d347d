package dev.kith.formats.assembly;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kith.engine.kind.Value;
import dev.kith.engine.kind.number.NumberMetric;
import dev.kith.engine.kind.number.Scalar;
import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.kind.set.SetMetric;
import dev.kith.engine.profile.Profile;
import dev.kith.engine.profile.ProfileSchema;
import dev.kith.engine.profile.Property;
import dev.kith.engine.settings.Filters;
import dev.kith.formats.events.EventSettings;
import dev.kith.formats.events.Inputs;
import dev.kith.formats.events.RowRules;
import dev.kith.formats.events.UnchangedNull;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * A table of items and a join table of likes, with seeded changes as records. What the tables hold is what the profiles
 * must be. Row numbers, items and users come from the same small numbers, so that any of them may be taken for another.
 */
public final class Shop {
    public static final ProfileSchema SCHEMA =
            ProfileSchema.of(Property.of("price", NumberMetric.SCALAR), Property.of("fans", SetMetric.JACCARD));

    private static final int USERS = 6;

    /** How a table's changes are written. */
    public enum Style {
        /** Debezium with the default replica identity: a deleted row has zeros beside its key. */
        DEBEZIUM,
        FULL_IDENTITY,
        /** Plain rows and tombstones under a key that is not the id. */
        PLAIN
    }

    private record Like(int item, int user) {}

    private final String itemsTopic;
    private final String likesTopic;
    private final Style style;
    private final Random random;
    private final Map<Integer, Integer> prices = new TreeMap<>();
    private final Map<Integer, Like> likes = new TreeMap<>();
    private final List<ProducerRecord<byte[], byte[]>> sent = new ArrayList<>();
    private int lastItem;
    private int lastLike;

    public Shop(String itemsTopic, String likesTopic, Style style, long seed) {
        this.itemsTopic = itemsTopic;
        this.likesTopic = likesTopic;
        this.style = style;
        this.random = new Random(seed);
    }

    public Inputs inputs() {
        RowRules rules = new RowRules(null, List.of(), List.of("title"), UnchangedNull.AUTO, true, true, true);
        return new Inputs(
                List.of(itemsTopic, likesTopic),
                new EventSettings("id", "labels", "links", Map.of(), Map.of(), Filters.NONE, rules),
                Map.of(
                        likesTopic,
                        new EventSettings(
                                "item", "labels", "links", Map.of(), Map.of("fans", "user"), Filters.NONE, rules)));
    }

    /** The records of this many more changes, in the order that they were made. */
    public List<ProducerRecord<byte[], byte[]>> change(int count) {
        sent.clear();
        for (int i = 0; i < count; i++) {
            int choice = prices.size() < 4 ? 0 : random.nextInt(likes.isEmpty() ? 12 : 20);
            if (choice < 3) {
                putItem(choice < 2 ? ++lastItem : any(prices));
            } else if (choice == 3) {
                deleteItem(any(prices));
            } else if (choice < 12) {
                putLike(++lastLike, new Like(any(prices), 1 + random.nextInt(USERS)));
            } else if (choice < 17) {
                moveLike(any(likes));
            } else {
                deleteLike(any(likes));
            }
        }
        return List.copyOf(sent);
    }

    public Map<String, Profile> profiles() {
        Map<String, Profile> profiles = new TreeMap<>();
        prices.forEach((item, price) -> {
            long[] fans = likes.values().stream()
                    .filter(like -> like.item() == item)
                    .mapToLong(Like::user)
                    .toArray();
            Map<String, Value> values = new HashMap<>(Map.of("price", Scalar.of((long) price)));
            if (fans.length > 0) {
                values.put("fans", ItemSet.of(fans));
            }
            profiles.put(
                    item.toString(), new Profile(values, Set.of(), Map.of(), Map.of("title", "\"t" + price + "\"")));
        });
        return profiles;
    }

    /** Every id that a node may have had, or have been given by mistake. */
    public List<String> ids() {
        return IntStream.rangeClosed(0, Math.max(lastItem, lastLike))
                .mapToObj(Integer::toString)
                .toList();
    }

    private int any(Map<Integer, ?> table) {
        return List.copyOf(table.keySet()).get(random.nextInt(table.size()));
    }

    private void putItem(int item) {
        int price = random.nextInt(1000);
        Integer before = prices.put(item, price);
        write(itemsTopic, itemKey(item), before == null ? null : itemRow(item, before), itemRow(item, price));
    }

    private void deleteItem(int item) {
        List.copyOf(likes.keySet()).stream()
                .filter(like -> likes.get(like).item() == item)
                .forEach(this::deleteLike);
        delete(itemsTopic, itemKey(item), itemRow(item, prices.remove(item)), itemRow(item, 0));
    }

    /** The first rows stay in place, since it takes a few to show that a bare key is a row number. */
    private void moveLike(int number) {
        Like old = likes.get(number);
        Like moved = random.nextBoolean()
                ? new Like(any(prices), old.user())
                : new Like(old.item(), 1 + random.nextInt(USERS));
        if (style != Style.PLAIN || lastLike > 12) {
            putLike(number, moved);
        }
    }

    private void putLike(int number, Like like) {
        Like before = likes.put(number, like);
        write(likesTopic, likeKey(number), before == null ? null : likeRow(number, before), likeRow(number, like));
    }

    private void deleteLike(int number) {
        delete(likesTopic, likeKey(number), likeRow(number, likes.remove(number)), likeRow(number, new Like(0, 0)));
    }

    private byte[] itemKey(int item) {
        return bytes(style == Style.PLAIN ? "item:" + item : "{'id':" + item + "}");
    }

    private byte[] likeKey(int number) {
        return style == Style.PLAIN
                ? ByteBuffer.allocate(Integer.BYTES).putInt(number).array()
                : bytes("{'like':" + number + "}");
    }

    private static String itemRow(int item, int price) {
        return "{'id':%d,'price':%d,'title':'t%d'}".formatted(item, price, price);
    }

    private static String likeRow(int number, Like like) {
        return "{'like':%d,'item':%d,'user':%d}".formatted(number, like.item(), like.user());
    }

    private void write(String topic, byte[] key, String before, String after) {
        String envelope = "{'before':%s,'after':%s,'op':'%s'}"
                .formatted(style == Style.FULL_IDENTITY ? before : null, after, before == null ? "c" : "u");
        sent.add(new ProducerRecord<>(topic, key, bytes(style == Style.PLAIN ? after : envelope)));
    }

    private void delete(String topic, byte[] key, String row, String zeros) {
        if (style != Style.PLAIN) {
            String before = style == Style.FULL_IDENTITY ? row : zeros;
            sent.add(new ProducerRecord<>(topic, key, bytes("{'before':" + before + ",'after':null,'op':'d'}")));
        }
        sent.add(new ProducerRecord<>(topic, key, null));
    }

    private static byte[] bytes(String json) {
        return json.replace('\'', '"').getBytes(UTF_8);
    }
}
