/** Reads events from files as people save them, and writes graphs. */
@NullMarked
package dev.kith.formats.files;

import org.jspecify.annotations.NullMarked;
