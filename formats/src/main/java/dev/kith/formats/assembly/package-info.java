/** Puts profiles together from the records of several inputs, and takes out again what a deleted row gave. */
@NullMarked
package dev.kith.formats.assembly;

import org.jspecify.annotations.NullMarked;
