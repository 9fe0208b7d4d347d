package dev.kith.engine.durable;

import dev.kith.engine.settings.GraphSettings;
import dev.kith.engine.shard.Shard;

/**
 * What one {@link DurableShard} is opened with.
 *
 * @param revision of the settings, from 1; a shard whose store has an earlier one computes and publishes all its lists
 *     again
 * @param spareHeapBytes for the profiles that wait for the engine, which spares reading them back from the store
 */
public record ShardSettings(GraphSettings graph, int index, int revision, Shard.Mode mode, long spareHeapBytes) {}
