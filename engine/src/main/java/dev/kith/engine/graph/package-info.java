/** Nodes as dense slots, their neighbor lists, and the reverse of those lists. */
@NullMarked
package dev.kith.engine.graph;

import org.jspecify.annotations.NullMarked;
