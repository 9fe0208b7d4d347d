/** A client for Confluent-compatible schema registries, and their framing of records. */
@NullMarked
package dev.kith.formats.registry;

import org.jspecify.annotations.NullMarked;
