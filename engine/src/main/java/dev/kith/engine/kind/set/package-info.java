/** Sets of items, indexed by the nodes that have each item. */
@NullMarked
package dev.kith.engine.kind.set;

import org.jspecify.annotations.NullMarked;
