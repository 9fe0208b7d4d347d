/** Which nodes lie within some hops of a node, in one shard or across several. */
@NullMarked
package dev.kith.engine.query;

import org.jspecify.annotations.NullMarked;
