/** The records of the output and edges topics, in Avro or JSON. */
@NullMarked
package dev.kith.formats.output;

import org.jspecify.annotations.NullMarked;
