/** Reads the rows of files as events, and remarks on those that look like mistakes. */
@NullMarked
package dev.kith.formats.files;

import org.jspecify.annotations.NullMarked;
