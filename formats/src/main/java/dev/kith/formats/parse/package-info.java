/** Parses JSON, Avro, Protobuf and printed text into one form, a {@link Datum}, within bounds on its size. */
@NullMarked
package dev.kith.formats.parse;

import org.jspecify.annotations.NullMarked;
