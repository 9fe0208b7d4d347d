package dev.kith.engine.durable;

import dev.kith.engine.report.Neighbor;
import java.util.List;

/**
 * A node's list as it was last published.
 *
 * @param revision of the settings that it was published under
 */
public record PublishedList(String id, long version, List<Neighbor> neighbors, int revision) {}
