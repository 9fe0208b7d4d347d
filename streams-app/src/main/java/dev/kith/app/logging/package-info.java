/** Quiet logs on standard error, whose lines users' text cannot forge. */
@NullMarked
package dev.kith.app.logging;

import org.jspecify.annotations.NullMarked;
