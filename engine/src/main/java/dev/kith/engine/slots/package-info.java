/** Bare arrays of slots, the small numbers by which a shard knows its nodes. */
@NullMarked
package dev.kith.engine.slots;

import org.jspecify.annotations.NullMarked;
