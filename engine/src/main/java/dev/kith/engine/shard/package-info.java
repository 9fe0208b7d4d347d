/** One shard's graph in memory, step by step, and the protocol between shards. */
@NullMarked
package dev.kith.engine.shard;

import org.jspecify.annotations.NullMarked;
