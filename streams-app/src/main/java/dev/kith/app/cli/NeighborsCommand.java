package dev.kith.app.cli;

import java.io.IOException;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "neighbors",
        description = "Asks a running service for a node's neighbors.",
        footer = {"  kith neighbors alice", "  kith neighbors alice --direction in --explain --limit 3"})
final class NeighborsCommand extends ClientCommand {
    @Parameters(paramLabel = "ID", description = "The node; write -- before an id that starts with a dash.")
    private String id;

    @Option(names = "--limit", paramLabel = "N", description = "Print at most this many.")
    private @Nullable Integer limit;

    @Option(names = "--direction", paramLabel = "out|in", description = "With in: the nodes that list this one.")
    private @Nullable String direction;

    @Option(names = "--explain", description = "Add the score of each property, and shared items.")
    private boolean explain;

    @Override
    void ask(ServiceClient service) throws IOException, InterruptedException {
        StringJoiner query = new StringJoiner("&").add("id=" + ServiceClient.encode(id));
        if (limit != null) {
            query.add("limit=" + limit);
        }
        if (direction != null) {
            query.add("direction=" + ServiceClient.encode(direction));
        }
        if (explain) {
            query.add("explain=true");
        }
        // The id goes in the query, because "." and ".." cannot be segments of a path.
        String path = "/v1/nodes/-/neighbors?" + query;
        console().print(Json.indented(service.get(path)));
    }
}
