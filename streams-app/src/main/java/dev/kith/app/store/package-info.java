/** What a shard keeps in its state store, and the formats of all records that only Kith reads. */
@NullMarked
package dev.kith.app.store;

import org.jspecify.annotations.NullMarked;
