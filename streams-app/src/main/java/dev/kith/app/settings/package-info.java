/** Declares each setting once, and resolves it from flags, variables and a file. */
@NullMarked
package dev.kith.app.settings;

import org.jspecify.annotations.NullMarked;
