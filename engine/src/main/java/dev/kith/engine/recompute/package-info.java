/** Computes many lists at once: a first load, or the whole graph beside the live one. */
@NullMarked
package dev.kith.engine.recompute;

import org.jspecify.annotations.NullMarked;
