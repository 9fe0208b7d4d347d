/** Profiles beyond the memory budget: partitions on disk, and the order in which they are loaded. */
@NullMarked
package dev.kith.engine.disk;

import org.jspecify.annotations.NullMarked;
