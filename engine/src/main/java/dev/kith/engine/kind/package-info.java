/**
 * What the engine asks of a kind of value. Each package below this one is a kind, and knows nothing of profiles or of
 * the graph. Nor does it know another kind, but for text, which is scored as a set.
 */
@NullMarked
package dev.kith.engine.kind;

import org.jspecify.annotations.NullMarked;
