/** One shard's open work and the rules that carry it through a crash, over a store and a sink. */
@NullMarked
package dev.kith.engine.durable;

import org.jspecify.annotations.NullMarked;
