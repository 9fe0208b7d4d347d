/** Tells whether records still flow through an instance, and what stops them. */
@NullMarked
package dev.kith.app.health;

import org.jspecify.annotations.NullMarked;
