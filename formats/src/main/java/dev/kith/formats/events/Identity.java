package dev.kith.formats.events;

import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.fields.IdTemplate;
import dev.kith.formats.fields.Names;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.JsonWriter;
import dev.kith.formats.parse.Wording;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which node and which row a record is about, from its value and its key. For one thread. */
final class Identity {
    /** What Debezium puts in a deleted row's NOT NULL columns when PostgreSQL sends only the key. */
    private static final Pattern FILLER = Pattern.compile("[0-]*");

    private final EventSettings settings;
    private final Change change;
    private final Supplier<Key> parser;
    private @Nullable Key key;

    /** The key is parsed only if it is needed. */
    Identity(EventSettings settings, Change change, Supplier<Key> parser) {
        this.settings = settings;
        this.change = change;
        this.parser = parser;
    }

    String id() {
        String named = named();
        if (named != null) {
            return named;
        }
        IdTemplate template = settings.rules().idTemplate();
        boolean partOfId = template != null
                && template.lackedBy(change.row()).size() < template.fields().size();
        String keyed = partOfId && !(key().value() instanceof Datum.Struct) ? null : keyed();
        Datum styled = template == null && !isFilled() ? change.row().find(settings.idField()) : null;
        if (keyed == null && styled == null) {
            throw noId();
        }
        return keyed != null ? keyed : Names.id(Objects.requireNonNull(styled));
    }

    /** {@code withPlain} asks for the key also of a record that leaves nothing to remember. */
    Route route(String input, boolean withPlain) {
        if (!key().isPresent()) {
            return new Route(id(), null, formerId());
        }
        String reading = reading();
        if (goesByKey()) {
            String digest = digest(input);
            String home = reading == null ? digest : reading;
            boolean last = reading == null && change.operation() == Change.Operation.TOMBSTONE;
            return new Route(
                    home, new RowKey(digest, home, 0, last ? RowKey.Kind.LAST_DELETE : RowKey.Kind.KEY_DELETE), null);
        }
        String id = id();
        boolean collected = new Row(change.row(), settings).isCollected();
        boolean plain = id.equals(reading) && (!collected ? !hidesItem() : keyShowsItems());
        if (plain && (collected || !withPlain)) {
            return new Route(id, null, formerId());
        }
        String digest = digest(input);
        int sharing = collected && mayReplaceRows() ? sharing(id) : anySharing(id);
        RowKey.Kind kind = plain ? RowKey.Kind.PLAIN : kind(collected, sharing);
        return new Route(id, new RowKey(digest, reading == null ? digest : reading, sharing, kind), formerId());
    }

    /** The other node that the row belonged to before this update, if the event shows one. */
    @Nullable
    String formerId() {
        Datum.Struct before = change.before();
        String former = before == null ? null : readable(() -> in(before));
        return former == null || former.equals(id()) || (isFiller(former) && keyLacks(former)) ? null : former;
    }

    /** Whether the record is a delete whose value does not tell its node. */
    boolean goesByKey() {
        if (!change.deletes() || named() != null) {
            return false;
        }
        Datum styled = settings.rules().idTemplate() == null ? change.row().find(settings.idField()) : null;
        return isFilled() || styled == null || styled instanceof Datum.Blank || reading() != null;
    }

    Key key() {
        if (key == null) {
            Key parsed = parser.get();
            key = new Key(Change.withoutSchema(parsed.value(), settings), parsed.unreadable());
        }
        return key;
    }

    /** Whether the record has no key, or one that reads as the id in its value. */
    boolean isKeyedById() {
        return !keyLacks(readable(() -> in(change.row())));
    }

    /** Whether the key holds the id and nothing else. */
    boolean keyIsId() {
        return reading() != null
                && (!(key().value() instanceof Datum.Struct struct)
                        || struct.fields().size() == settings.idFields().size());
    }

    /** Whether a deleted row has only Debezium's filler where its item should be. */
    boolean hasFillerItem(String source) {
        Datum item = change.row().find(source);
        boolean inKey = key().value() instanceof Datum.Struct struct && struct.find(source) != null;
        return item != null && isFiller(readable(() -> Names.id(item))) && !inKey;
    }

    static boolean isFiller(@Nullable String name) {
        return name == null || FILLER.matcher(name).matches();
    }

    private boolean hidesItem() {
        return change.operation() == Change.Operation.DELETE_ROW
                && !settings.collect().isEmpty()
                && !keyIsId();
    }

    private @Nullable String named() {
        return isFilled() ? null : in(change.row());
    }

    /** Whether a deleted row has only Debezium's filler where its id should be. */
    private boolean isFilled() {
        if (change.operation() != Change.Operation.DELETE_ROW || !key().isPresent()) {
            return false;
        }
        boolean filler = settings.idFields().stream()
                .map(change.row()::find)
                .allMatch(field -> field != null && isFiller(readable(() -> Names.id(field))));
        return filler
                && keyLacks(readable(() -> in(change.row())))
                && settings.itemFields(change.row()).stream()
                        .allMatch(source -> change.row().find(source) == null || hasFillerItem(source));
    }

    private boolean keyLacks(@Nullable String id) {
        return key().isPresent() && (id == null || !id.equals(reading()));
    }

    /** With a template, only Kith's own operations may give the id whole. */
    private @Nullable String in(Datum.Struct row) {
        IdTemplate template = settings.rules().idTemplate();
        if (template != null
                && (row.get(Change.OPERATION) == null || template.lackedBy(row).isEmpty())) {
            return template.idOf(row);
        }
        Datum exact = row.findExactly(settings.idField());
        return exact == null || exact == Datum.Blank.NULL ? null : Names.id(exact);
    }

    private @Nullable String keyed() {
        String unreadable = key().unreadable();
        if (unreadable != null) {
            throw new InvalidEventException(unreadable);
        }
        Datum id = key().value();
        if (id instanceof Datum.Struct fields) {
            IdTemplate template = settings.rules().idTemplate();
            if (template != null) {
                return template.idOf(fields);
            }
            id = fields.find(settings.idField());
        }
        return id == null || id == Datum.Blank.NULL ? null : Names.id(id);
    }

    private @Nullable String reading() {
        return readable(this::keyed);
    }

    private static @Nullable String readable(Supplier<@Nullable String> name) {
        try {
            return name.get();
        } catch (InvalidEventException noName) {
            return null;
        }
    }

    private String digest(String input) {
        return RowKey.digest(input, JsonWriter.write(key().value()));
    }

    /** A key that is the id and the item needs no memory: its tombstone says all. */
    private boolean keyShowsItems() {
        Set<String> sources = Set.copyOf(settings.itemFields(change.row()));
        return key().value() instanceof Datum.Struct struct
                && struct.fields().size() == settings.idFields().size() + sources.size()
                && sources.stream().allMatch(source -> struct.find(source) != null);
    }

    private int sharing(String id) {
        boolean part = endsIn(key().value(), id)
                || settings.itemFields(change.row()).stream().anyMatch(source -> {
                    Datum keyed = key().value() instanceof Datum.Struct struct
                                    && struct.fields().size() == 1
                            ? struct.find(source)
                            : key().value();
                    Datum item = change.row().find(source);
                    return keyed != null && item != null && endsIn(keyed, readable(() -> Names.id(item)));
                });
        return (id.equals(reading()) && keyIsId() ? RowKey.BY_ID : 0)
                | (part ? RowKey.BY_PART : 0)
                | (isTableRow() ? 0 : RowKey.BY_DEFAULT);
    }

    private boolean mayReplaceRows() {
        return !Boolean.FALSE.equals(settings.rules().replaceRows());
    }

    /** The plain records of one input add up under any text or integer key, as producers of events count on. */
    private boolean isTableRow() {
        return settings.rules().replaceRows() != null
                || settings.rules().severalInputs()
                || change.origin() != Change.Origin.OTHER
                || key().value() instanceof Datum.Struct;
    }

    /** Whether the key is the name, or has it as its last word. */
    private static boolean endsIn(Datum key, @Nullable String name) {
        String text = key instanceof Datum.Struct ? null : readable(() -> Names.id(key));
        return text != null
                && name != null
                && text.endsWith(name)
                && (text.equals(name) || !Character.isLetterOrDigit(text.charAt(text.length() - name.length() - 1)));
    }

    private int anySharing(String id) {
        return RowKey.BY_ANY | (id.equals(reading()) && keyIsId() ? RowKey.BY_ID : 0);
    }

    /** An update that shows its former row needs no key to find it, and its key may then be one of many rows. */
    private RowKey.Kind kind(boolean collected, int sharing) {
        if (change.operation() == Change.Operation.DELETE_ROW) {
            return RowKey.Kind.ROW_DELETE;
        }
        Datum.Struct before = change.before();
        boolean showsFormer = before != null
                && (collected ? new Row(before, settings).isCollected() : readable(() -> in(before)) != null);
        boolean update = change.origin() == Change.Origin.UPDATE && !showsFormer;
        boolean ownRow = change.origin() != Change.Origin.OTHER && sharing == 0;
        return mayReplaceRows() && (update || ownRow) ? RowKey.Kind.UPDATE : RowKey.Kind.WRITE;
    }

    private InvalidEventException noId() {
        IdTemplate template = settings.rules().idTemplate();
        String wanted = template == null
                ? "in the id-field " + Wording.quote(settings.idField())
                : "as the id-template needs " + Wording.list(template.lackedBy(change.row())) + ",";
        String inKey = key().value() instanceof Datum.Struct fields
                ? "; its key's fields are: " + Wording.list(fields.fields().keySet())
                : "";
        String inValue = change.row().fields().isEmpty() && change.deletes()
                ? ""
                : "; its fields are: " + Wording.list(change.row().fields().keySet());
        String unknown = change.deletes() && key().isPresent()
                ? "; Kith knows no record with this key, and only REPLICA IDENTITY FULL makes a deleted row show more"
                : "";
        return new InvalidEventException("the event has no id, " + wanted + " or as a key" + inValue + inKey + unknown);
    }
}
