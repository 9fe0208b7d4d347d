/** Parsed input, whichever format it came in, and the readers of JSON, Avro and text that keep it within bounds. */
@NullMarked
package dev.kith.formats.data;

import org.jspecify.annotations.NullMarked;
