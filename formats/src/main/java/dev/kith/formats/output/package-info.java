/** Writes neighbor lists: as the records of the output and edges topics, and as files of edges. */
@NullMarked
package dev.kith.formats.output;

import org.jspecify.annotations.NullMarked;
