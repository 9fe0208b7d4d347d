/** The command line: one class per command, wiring the other packages together. */
@NullMarked
package dev.kith.app.cli;

import org.jspecify.annotations.NullMarked;
