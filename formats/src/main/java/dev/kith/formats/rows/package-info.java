/** Finds the rows of a file. Each format has a {@link Rows}, and {@link FileFormats} tells which one a file needs. */
@NullMarked
package dev.kith.formats.rows;

import org.jspecify.annotations.NullMarked;
