package dev.kith.formats.parse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.engine.limits.Limits;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses one JSON value. Every fault in it is an {@link InvalidEventException}. */
public final class JsonReader {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            // Python writes NaN. It does no harm in a field that is not needed, and is refused by name in one that is.
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.NESTING)
                    .maxStringLength(2 << 20)
                    .maxNameLength(4096)
                    .build())
            .build();

    /** The end of a parser's message, where it speaks of its own options. */
    private static final Pattern ADVICE =
            Pattern.compile("(?s)(: enable `| \\((not recognized as|consider)|,? from `| \\((for|start marker) ).*");

    private final JsonParser parser;
    private final Allowance allowance = new Allowance();

    private JsonReader(JsonParser parser) {
        this.parser = parser;
    }

    public static Datum read(byte[] bytes, Selection selection) {
        return read(bytes, 0, selection, null);
    }

    /**
     * Parses the bytes from an offset on.
     *
     * @param lastField a field of the outermost object after which, unless it is null, the rest is left unread
     */
    public static Datum read(byte[] bytes, int offset, Selection selection, @Nullable String lastField) {
        try (JsonParser parser = JSON.createParser(bytes, offset, bytes.length - offset)) {
            if (parser.nextToken() == null) {
                throw new InvalidEventException("the value is empty");
            }
            JsonReader reader = new JsonReader(parser);
            Datum value =
                    parser.isExpectedStartObjectToken() ? reader.struct(selection, lastField) : reader.value(selection);
            if (parser.getParsingContext().inRoot() && parser.nextToken() != null) {
                throw new InvalidEventException("not valid JSON: more follows the first value");
            }
            return value;
        } catch (IOException e) {
            throw refusal(e);
        }
    }

    private static InvalidEventException refusal(IOException failure) {
        if (failure instanceof JsonEOFException) {
            return new InvalidEventException("not valid JSON: it ends too early", failure);
        }
        String message = String.valueOf(
                failure instanceof JsonProcessingException json ? json.getOriginalMessage() : failure.getMessage());
        if (failure instanceof StreamConstraintsException && message.contains("nesting depth")) {
            return Allowance.tooDeep();
        }
        String cause = Wording.shorten(ADVICE.matcher(message).replaceFirst(""), 160);
        return new InvalidEventException("not valid JSON: " + cause, failure);
    }

    private Datum value(Selection selection) throws IOException {
        return switch (parser.currentToken()) {
            case START_OBJECT -> struct(selection, null);
            case START_ARRAY -> list(selection);
            case VALUE_STRING -> {
                allowance.spendObject(parser.getTextLength());
                yield new Datum.Text(parser.getText());
            }
            case VALUE_NUMBER_INT -> {
                allowance.spend(parser.getTextLength());
                yield isLong() ? new Datum.Whole(parser.getLongValue()) : new Datum.Huge(parser.getText());
            }
            case VALUE_NUMBER_FLOAT -> real(parser.getDoubleValue());
            case VALUE_TRUE, VALUE_FALSE -> new Datum.Flag(parser.getBooleanValue());
            default -> Datum.Blank.NULL;
        };
    }

    private Datum.Struct struct(Selection selection, @Nullable String lastField) throws IOException {
        allowance.spendObject(64);
        Map<String, Datum> fields = new LinkedHashMap<>();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            allowance.spendObject(name.length());
            parser.nextToken();
            Selection within = selection.within(name);
            if (within == null) {
                parser.skipChildren();
                fields.put(name, Datum.Blank.SKIPPED);
                continue;
            }
            Datum value = value(within);
            if (fields.put(name, value) != null) {
                throw new InvalidEventException("the field " + Wording.quote(name) + " appears twice");
            }
            if (name.equals(lastField) && value != Datum.Blank.NULL) {
                break;
            }
        }
        return new Datum.Struct(fields);
    }

    private Datum.Sequence list(Selection selection) throws IOException {
        ListBuilder list = new ListBuilder(allowance);
        for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            if (token == JsonToken.VALUE_NUMBER_FLOAT && !NumberText.mayHideLong(parser.getDoubleValue())) {
                list.addReal(parser.getDoubleValue());
            } else if (token == JsonToken.VALUE_NUMBER_INT && isLong()) {
                list.addWhole(parser.getLongValue());
            } else {
                list.add(value(selection));
            }
        }
        return list.build();
    }

    private Datum real(double nearest) throws IOException {
        return NumberText.mayHideLong(nearest) ? NumberText.of(parser.getDecimalValue()) : new Datum.Real(nearest);
    }

    private boolean isLong() throws IOException {
        return parser.getNumberType() != JsonParser.NumberType.BIG_INTEGER;
    }
}
