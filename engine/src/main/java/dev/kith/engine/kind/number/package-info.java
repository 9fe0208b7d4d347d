/** Numbers, indexed in sorted order. */
@NullMarked
package dev.kith.engine.kind.number;

import org.jspecify.annotations.NullMarked;
