package dev.kith.engine.kind;

import dev.kith.engine.parallel.Workers;

/**
 * What an index works with, besides its column.
 *
 * @param single whether the similarity is this one property's score
 * @param capacity the most entries that a list holds
 */
public record IndexContext(Term term, boolean single, int capacity, Pairs pairs, Workers workers, long seed) {}
