package dev.kith.formats.parquet;

import dev.kith.formats.parse.Allowance;
import dev.kith.formats.parse.AvroReader;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.Float16;
import dev.kith.formats.parse.NumberText;
import dev.kith.formats.parse.StrictText;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.io.api.Binary;

/** What the values of a column mean. Dates and times are their stored integers, as in Avro. */
final class Scalars {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    interface Reading {
        Datum read(ValuesReader column, Allowance allowance);
    }

    private Scalars() {}

    static Reading of(Field field) {
        boolean unsigned = isUnsigned(field.element());
        int scale = scale(field);
        return switch (field.element().getType()) {
            case BOOLEAN -> (column, allowance) -> new Datum.Flag(column.readBoolean());
            case FLOAT -> (column, allowance) -> new Datum.Real(column.readFloat());
            case DOUBLE -> (column, allowance) -> new Datum.Real(column.readDouble());
            case INT32 ->
                (column, allowance) ->
                        integer(unsigned ? Integer.toUnsignedLong(column.readInteger()) : column.readInteger(), scale);
            case INT64 ->
                (column, allowance) -> {
                    long value = column.readLong();
                    return unsigned && value < 0 ? NumberText.unsigned(value) : integer(value, scale);
                };
            case INT96, BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> {
                Function<byte[], Datum> meaning = ofBytes(field, scale);
                yield (column, allowance) -> {
                    Binary bytes = column.readBytes();
                    allowance.spendObject(bytes.length());
                    return meaning.apply(bytes.getBytesUnsafe());
                };
            }
        };
    }

    private static Function<byte[], Datum> ofBytes(Field field, int scale) {
        if (field.element().getType() == org.apache.parquet.format.Type.INT96) {
            return Scalars::microseconds;
        }
        if (field.is(LogicalType._Fields.DECIMAL, ConvertedType.DECIMAL)) {
            return bytes -> AvroReader.decimal(bytes, scale);
        }
        if (field.is(LogicalType._Fields.FLOAT16)) {
            return bytes -> new Datum.Real(Float16.toDouble(littleEndian(bytes).getShort()));
        }
        if (field.is(LogicalType._Fields.UUID)) {
            return bytes -> new Datum.Text(new UUID(
                            ByteBuffer.wrap(bytes).getLong(),
                            ByteBuffer.wrap(bytes).getLong(Long.BYTES))
                    .toString());
        }
        boolean declared =
                field.is(LogicalType._Fields.STRING, ConvertedType.UTF8, ConvertedType.ENUM, ConvertedType.JSON);
        return bytes -> textOrBinary(bytes, declared);
    }

    /** Hive and Impala have written strings as plain binary, so bytes that read as a line of text are one. */
    private static Datum textOrBinary(byte[] bytes, boolean declared) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        boolean valid = text.indexOf('\uFFFD') < 0 || StrictText.decode(bytes, StandardCharsets.UTF_8) != null;
        return valid && (declared || text.chars().noneMatch(Character::isISOControl))
                ? new Datum.Text(text)
                : new Datum.Bytes(Base64.getEncoder().encodeToString(bytes));
    }

    /** Spark's timestamp: the nanoseconds of a day, and its Julian number. */
    private static Datum microseconds(byte[] bytes) {
        ByteBuffer time = littleEndian(bytes);
        return new Datum.Whole(TimeUnit.NANOSECONDS.toMicros(time.getLong())
                + TimeUnit.DAYS.toMicros(time.getInt() - JULIAN_DAY_OF_1970));
    }

    private static Datum integer(long unscaled, int scale) {
        return scale == 0
                ? new Datum.Whole(unscaled)
                : AvroReader.decimal(
                        ByteBuffer.allocate(Long.BYTES).putLong(unscaled).array(), scale);
    }

    private static int scale(Field field) {
        LogicalType logical = field.element().getLogicalType();
        if (logical != null && logical.isSetDECIMAL()) {
            return logical.getDECIMAL().getScale();
        }
        return field.element().getConverted_type() == ConvertedType.DECIMAL
                ? field.element().getScale()
                : 0;
    }

    private static boolean isUnsigned(SchemaElement element) {
        if (element.isSetLogicalType() && element.getLogicalType().isSetINTEGER()) {
            return !element.getLogicalType().getINTEGER().isIsSigned();
        }
        return element.getConverted_type() == ConvertedType.UINT_32
                || element.getConverted_type() == ConvertedType.UINT_64;
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
