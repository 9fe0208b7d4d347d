package dev.kith.app.query;

/**
 * A query's result.
 *
 * @param stale whether some of it comes from a standby's copy, which may be behind
 */
public record Answer<T>(T value, boolean stale) {}
