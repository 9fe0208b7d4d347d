/** One shard of the graph, the protocol between shards, and a whole graph in one process. */
@NullMarked
package dev.kith.engine.shard;

import org.jspecify.annotations.NullMarked;
