/** Text, compared as the set of its trigrams. */
@NullMarked
package dev.kith.engine.kind.text;

import org.jspecify.annotations.NullMarked;
