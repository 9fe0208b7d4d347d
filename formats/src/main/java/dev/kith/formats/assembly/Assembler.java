package dev.kith.formats.assembly;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kith.engine.kind.set.ItemSet;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.profile.Event;
import dev.kith.formats.assembly.Provenance.Use;
import dev.kith.formats.assembly.Provenance.Written;
import dev.kith.formats.events.Inputs;
import dev.kith.formats.events.RowKey;
import dev.kith.formats.events.RowKey.Kind;
import dev.kith.formats.events.Write;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns what records ask for into changes of one shard's nodes, for topics and files alike. For one thread.
 *
 * <p>A delete may have only a key to go by, and a row may move to a node of another shard. So the shard of a node
 * remembers what each key last wrote there, and {@link #follow}s the keys of the records that other shards apply. As all
 * shards see the records of one key in one order, they act as a single shard would. A key's home shard, that of the
 * id which the key reads as, also remembers that a record had it; a delete of any other key takes it for the id.
 */
public final class Assembler {
    private static final Logger LOG = LoggerFactory.getLogger(Assembler.class);

    private final NodeProfiles nodes;
    private final Provenance provenance;
    private final Merger merger;
    private final KeyHabits habits;

    /** The inputs that have had a key which is not the id. In others, a delete of an unknown node is ordinary. */
    private final Set<String> keyedOtherwise = new HashSet<>();

    private final Set<String> said = new HashSet<>();

    public Assembler(Inputs inputs, NodeProfiles nodes, Provenance provenance) {
        this.nodes = nodes;
        this.provenance = provenance;
        this.merger = new Merger(inputs, nodes, provenance);
        this.habits = new KeyHabits(provenance);
    }

    /** Applies a record whose key does not matter. Throws InvalidEventException before anything is changed. */
    public void apply(String input, Write write) {
        if (write instanceof Write.Put put) {
            merger.put(input, put);
            dropUnlessGiven(put.id(), put.formerItems());
        } else if (write instanceof Write.DropNode) {
            merger.dropNode(input, write.id());
        } else if (write instanceof Write.DropHidden hidden) {
            throw new InvalidEventException(hidden.refusal());
        } else {
            dropUnlessGiven(write.id(), write.items());
        }
    }

    /**
     * Applies a record of this shard. One that is refused still ends its key's tie to any other node, as it does on
     * the other shards.
     *
     * @param record decoded only if the key does not say all
     */
    public void apply(String input, String id, RowKey key, Supplier<Write> record) {
        if (key.isAllThereIs()) {
            deleteByKey(input, key, record);
        } else {
            if (!id.equals(key.home())) {
                keyedOtherwise.add(input);
            }
            write(input, id, habits.judge(input, key), record);
        }
    }

    private void write(String input, String id, RowKey key, Supplier<Write> record) {
        Written earlier = provenance.written(key.digest());
        if (earlier != null && !earlier.id().equals(id)) {
            forget(input, key, earlier);
            earlier = null;
        }
        boolean mayBeId = (key.sharing() & RowKey.BY_ID) != 0 && key.kind() != Kind.ROW_DELETE;
        if (!mayBeId || key.kind() == Kind.PLAIN) {
            noteUse(key);
        }
        Write write = record.get();
        boolean sameRow = earlier != null
                && (key.supersedes(earlier.sharing())
                        || areSame(earlier.items(), write.items())
                        || write instanceof Write.DropHidden);
        boolean isId = key.kind() == Kind.PLAIN
                || (mayBeId
                        && (provenance.use(key) == Use.ID || (earlier == null ? merger.holds(input, id) : !sameRow)));
        boolean dropsItsRow =
                sameRow && !Objects.requireNonNull(earlier).items().isEmpty() && isOfOneRow(write);
        if (write instanceof Write.Put put) {
            merger.put(input, put);
        } else if (!dropsItsRow) {
            apply(input, write);
        }
        Written now = write instanceof Write.Put && !isId ? new Written(id, write.items(), key.sharing()) : null;
        if (!Objects.equals(now, earlier)) {
            replace(key, earlier, now);
            if (earlier != null && sameRow) {
                dropSuperseded(input, key, earlier, write);
            } else if (earlier != null) {
                noteAddition(input, key);
            }
        }
        if (write instanceof Write.Put put) {
            dropUnlessGiven(id, put.formerItems());
        }
        if (mayBeId && key.kind() != Kind.PLAIN) {
            putUse(key, isId ? Use.ID : Use.ROW);
        }
    }

    /** Takes note of a record that another shard applies. */
    public void follow(String input, RowKey given) {
        RowKey key = habits.judge(input, given);
        Written earlier = provenance.written(key.digest());
        if (earlier != null) {
            forget(input, key, earlier);
        }
        noteUse(key);
    }

    private void deleteByKey(String input, RowKey key, Supplier<Write> record) {
        boolean known = key.home() != null && provenance.use(key) == Use.ROW;
        follow(input, key);
        if (!known) {
            Write write = record.get();
            if (keyedOtherwise.contains(input)
                    && write instanceof Write.DropNode
                    && nodes.profile(write.id()) == null) {
                sayOnce(
                        input,
                        "A delete in %s removed nothing: no record that Kith remembers had its key, and no node has it as its id.");
            }
            apply(input, write);
        }
    }

    private static boolean isOfOneRow(Write write) {
        return !(write instanceof Write.DropNode) || !write.items().isEmpty();
    }

    /** Ends the tie between a key and a node that the record at hand is not about. */
    private void forget(String input, RowKey key, Written earlier) {
        replace(key, earlier, null);
        if (earlier.items().isEmpty()) {
            if (key.kind() == Kind.UPDATE || key.isAllThereIs()) {
                merger.dropNode(input, earlier.id());
            }
        } else if (key.supersedes(earlier.sharing())) {
            noteReplacement(input, key);
            dropUnlessGiven(earlier.id(), earlier.items());
        } else {
            noteAddition(input, key);
        }
    }

    private void dropSuperseded(String input, RowKey key, Written earlier, Write write) {
        Map<String, ItemSet> gone = new HashMap<>(earlier.items());
        if (write instanceof Write.Put) {
            gone.replaceAll((name, old) -> old.with(ItemSet.EMPTY, write.items().getOrDefault(name, ItemSet.EMPTY)));
            gone.values().removeIf(ItemSet.EMPTY::equals);
            if (!gone.isEmpty()) {
                noteReplacement(input, key);
            }
        }
        dropUnlessGiven(earlier.id(), gone);
    }

    private void replace(RowKey key, @Nullable Written earlier, @Nullable Written now) {
        provenance.putWritten(key.digest(), now);
        if (earlier != null) {
            note(earlier, (givers, weight) -> givers.without(key));
        }
        if (now != null) {
            note(now, (givers, weight) -> givers.with(key, weight));
        }
    }

    private void note(Written row, BiFunction<Givers, Float, Givers> change) {
        row.items().forEach((name, items) -> {
            List<ItemSet> each = each(items);
            for (int i = 0; i < each.size(); i++) {
                String digest = digest(name, each.get(i));
                provenance.putGivers(
                        row.id(), digest, change.apply(provenance.givers(row.id(), digest), items.weightAt(i)));
            }
        });
    }

    /** An item stays while a remembered row gives it, and has the weight of the latest that does. */
    private void dropUnlessGiven(String id, Map<String, ItemSet> items) {
        if (items.isEmpty()) {
            return;
        }
        Map<String, Event.Amend> changes = new HashMap<>();
        items.forEach((name, set) -> {
            ItemSet given = ItemSet.EMPTY;
            for (ItemSet item : provenance.hasKeys() ? each(set) : List.<ItemSet>of()) {
                Givers givers = provenance.givers(id, digest(name, item));
                if (givers.rows() > 0) {
                    given = given.with(item.weighted(new float[] {givers.weight()}), ItemSet.EMPTY);
                }
            }
            changes.put(name, new Event.Amend(given, set.with(ItemSet.EMPTY, given)));
        });
        merger.amend(id, changes);
    }

    /** Whatever their weights. */
    private static boolean areSame(Map<String, ItemSet> some, Map<String, ItemSet> others) {
        return some.keySet().equals(others.keySet())
                && some.entrySet().stream().allMatch(set -> {
                    ItemSet other = others.getOrDefault(set.getKey(), ItemSet.EMPTY);
                    return Arrays.equals(set.getValue().integers(), other.integers())
                            && set.getValue().strings().equals(other.strings());
                });
    }

    /** Each item alone and without its weight, in the order of {@link ItemSet#weightAt}. */
    private static List<ItemSet> each(ItemSet items) {
        return Stream.concat(
                        Arrays.stream(items.integers()).mapToObj(ItemSet::of),
                        items.strings().stream().map(text -> ItemSet.of(new long[0], List.of(text))))
                .toList();
    }

    /** It is stored, so it never changes. */
    private static String digest(String property, ItemSet item) {
        String text = item.strings().isEmpty()
                ? "#" + item.integers()[0]
                : '"' + item.strings().get(0);
        return RowKey.digest(property, text.getBytes(UTF_8));
    }

    private void noteUse(RowKey key) {
        if (key.home() != null) {
            putUse(
                    key,
                    switch (key.kind()) {
                        case WRITE, UPDATE, ROW_DELETE -> Use.ROW;
                        case KEY_DELETE -> provenance.use(key) == Use.ROW ? Use.ROW : null;
                        case PLAIN, LAST_DELETE -> null;
                    });
        }
    }

    private void putUse(RowKey key, @Nullable Use use) {
        if (provenance.use(key) != use) {
            provenance.putUse(key, use);
        }
    }

    private void noteReplacement(String input, RowKey key) {
        if (key.kind() == Kind.WRITE) {
            sayOnce(
                    input,
                    "A record in %s took the place of the collected row with the same key. If different rows share a"
                            + " key there, set replace-rows to false.");
        }
    }

    private void noteAddition(String input, RowKey key) {
        if (key.sharing() == RowKey.BY_DEFAULT) {
            sayOnce(
                    input,
                    "A record in %s added to the collected row with the same key. If a key there stands for one row,"
                            + " set replace-rows to true; if not, set it to false.");
        }
    }

    private void sayOnce(String input, String format) {
        String sentence = format.replace("%s", input);
        if (said.add(sentence)) {
            LOG.warn(sentence);
        }
    }
}
