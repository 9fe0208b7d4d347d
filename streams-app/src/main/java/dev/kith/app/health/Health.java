package dev.kith.app.health;

import java.time.Duration;
import java.util.Set;

/**
 * How well one instance keeps up.
 *
 * @param obstacles empty while it serves changes
 * @param lag the offsets of events that it has yet to fetch, as of the brokers' last answer
 * @param lagTime how long the oldest event that it has yet to fetch has been waiting
 * @param recomputeAge the longest time since one of its shards finished a recompute, in recompute intervals; 0 if none
 *     are scheduled
 */
public record Health(Set<Obstacle> obstacles, long lag, Duration lagTime, double recomputeAge) {}
