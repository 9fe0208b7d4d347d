/** Questions about the graph as a whole: paths through it, and why two nodes are similar. */
@NullMarked
package dev.kith.engine.query;

import org.jspecify.annotations.NullMarked;
