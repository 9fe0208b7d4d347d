/**
 * What the engine asks of a kind of value. Each package below this one is a kind, and knows nothing of the other kinds,
 * of profiles or of the graph.
 */
@NullMarked
package dev.kith.engine.kind;

import org.jspecify.annotations.NullMarked;
