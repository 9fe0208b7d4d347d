/** Reads one parsed field as what a setting takes it for: a value, a name, an attribute or the subject of a condition. */
@NullMarked
package dev.kith.formats.fields;

import org.jspecify.annotations.NullMarked;
