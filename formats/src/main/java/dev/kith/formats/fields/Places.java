package dev.kith.formats.fields;

import dev.kith.engine.kind.place.Place;
import dev.kith.engine.limits.InvalidEventException;
import dev.kith.formats.parse.Datum;
import dev.kith.formats.parse.ListText;
import dev.kith.formats.parse.NumberText;
import dev.kith.formats.parse.RecordText;
import dev.kith.formats.parse.Wording;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a place. A pair has its latitude first. GeoJSON and the well-known text and binary of a point have their
 * longitude first, as their standards say. Where nothing tells the order, the field is refused.
 */
final class Places {
    private static final List<String> LATITUDES = List.of("lat", "latitude", "_latitude");
    private static final List<String> LONGITUDES = List.of("lon", "lng", "long", "longitude", "_longitude");

    /** Nothing else, such as a decimal comma elsewhere in the table, changes what this means. */
    private static final Pattern PLAIN_PAIR = Pattern.compile("(-?\\d++\\.\\d++) *+, *+(-?\\d++\\.\\d++)");

    private Places() {}

    /** The place, or null if it is missing. */
    static @Nullable Place of(Datum field) {
        if (Values.isMissingNumber(field)) {
            return null;
        }
        if (field instanceof Datum.Text text) {
            return ofText(NumberText.trim(text.value()), text);
        }
        if (field instanceof Datum.Bytes bytes) {
            return WellKnownPoints.ofBase64(bytes.base64());
        }
        if (field instanceof Datum.Struct record) {
            return ofRecord(record);
        }
        if (Values.unwrapped(field) instanceof Datum.Sequence list) {
            return ofPair(list.items());
        }
        throw noPlace(field);
    }

    /** Null if either is missing. */
    private static @Nullable Place of(Datum latitude, Datum longitude) {
        return Values.isMissingNumber(latitude) || Values.isMissingNumber(longitude)
                ? null
                : Place.of(Values.nearest(latitude), Values.nearest(longitude));
    }

    private static @Nullable Place ofText(String trimmed, Datum.Text text) {
        Matcher pair = PLAIN_PAIR.matcher(trimmed);
        if (pair.matches()) {
            return Place.of(Double.parseDouble(pair.group(1)), Double.parseDouble(pair.group(2)));
        }
        if (WellKnownPoints.isSpelledBy(trimmed)) {
            return WellKnownPoints.ofText(trimmed);
        }
        Datum.Struct record = RecordText.parse(trimmed.startsWith("{'") ? fromPython(trimmed) : trimmed);
        if (record != null) {
            return ofRecord(record);
        }
        List<Datum> items = ListText.parse(trimmed, text.mark()).items();
        if (items.size() == 1) {
            throw noPlace(text);
        }
        return ofPair(items);
    }

    /** A dictionary as Python prints it, in JSON. */
    private static String fromPython(String printed) {
        return printed.replace('\'', '"').replace('(', '[').replace(')', ']').replace(": None", ": null");
    }

    private static @Nullable Place ofPair(List<Datum> items) {
        if (items.size() == 2) {
            return of(items.get(0), items.get(1));
        }
        if (items.isEmpty()) {
            return null;
        }
        throw new InvalidEventException("a place is a latitude and a longitude, not a list of " + items.size());
    }

    private static @Nullable Place ofRecord(Datum.Struct record) {
        Datum latitude = first(LATITUDES, record);
        Datum longitude = first(LONGITUDES, record);
        if (latitude != null && longitude != null) {
            return of(latitude, longitude);
        }
        if (record.get("type") instanceof Datum.Text type) {
            return ofGeoJson(type, record);
        }
        Datum srid = record.find("srid");
        boolean hasSystem = srid != null && !Values.isMissingNumber(srid);
        if (record.find("x") != null && record.find("y") != null && !hasSystem) {
            throw new InvalidEventException("nothing tells whether a point's x is its latitude or its longitude;"
                    + " name both in combine, latitude first, as in at=at.y,at.x");
        }
        Datum binary = record.get("wkb");
        if (binary != null && srid != null && hasSystem) { // a PostGIS column, as Debezium sends it
            WellKnownPoints.checkSystem((long) Values.nearest(srid));
            return binary instanceof Datum.Text text ? WellKnownPoints.ofBase64(text.value()) : of(binary);
        }
        if (record.fields().isEmpty()) {
            return null;
        }
        throw new InvalidEventException(
                "a place needs the fields lat and lon, a GeoJSON point, or wkb and srid; it has: "
                        + Wording.list(record.fields().keySet()));
    }

    private static @Nullable Place ofGeoJson(Datum.Text type, Datum.Struct record) {
        Datum geometry = record.get("geometry");
        if (type.value().equalsIgnoreCase("Feature") && geometry != null) {
            return of(geometry);
        }
        if (!type.value().equalsIgnoreCase("Point")) {
            throw new InvalidEventException("a place in GeoJSON is a Point, not a " + type.describe());
        }
        List<Datum> position = record.get("coordinates") instanceof Datum.Sequence list ? list.items() : null;
        if (position == null || position.size() == 1) {
            throw new InvalidEventException("the coordinates of a GeoJSON point are a longitude and a latitude");
        }
        return position.isEmpty() ? null : of(position.get(1), position.get(0));
    }

    private static @Nullable Datum first(List<String> names, Datum.Struct record) {
        return names.stream()
                .map(record::find)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private static InvalidEventException noPlace(Datum field) {
        return new InvalidEventException(field.describe() + " is not a latitude and a longitude");
    }
}
