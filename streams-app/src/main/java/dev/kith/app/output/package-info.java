/** The records of the output and edges topics, in Avro or JSON. */
@NullMarked
package dev.kith.app.output;

import org.jspecify.annotations.NullMarked;
