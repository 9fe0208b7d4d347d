/** A whole graph in one process, for the commands that read files. */
@NullMarked
package dev.kith.engine.local;

import org.jspecify.annotations.NullMarked;
