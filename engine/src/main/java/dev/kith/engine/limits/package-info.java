/** How large input may be, how its size is measured, and the exception that refuses it. */
@NullMarked
package dev.kith.engine.limits;

import org.jspecify.annotations.NullMarked;
