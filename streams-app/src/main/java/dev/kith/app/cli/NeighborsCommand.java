package dev.kith.app.cli;

import dev.kith.app.settings.Configuration;
import dev.kith.app.settings.Setting.Group;
import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "neighbors",
        description = "Asks a running service for a node's neighbors.",
        footer = {"  kith neighbors alice", "  kith neighbors alice --direction in --explain --limit 3"})
final class NeighborsCommand extends ConfiguredCommand {
    @Parameters(paramLabel = "ID", description = "The node; write -- before an id that starts with a dash.")
    private String id;

    @Option(names = "--limit", paramLabel = "N", description = "Print at most this many.")
    private @Nullable Integer limit;

    @Option(names = "--direction", paramLabel = "out|in", description = "With in: the nodes that list this one.")
    private @Nullable String direction;

    @Option(names = "--explain", description = "Add the score of each property.")
    private boolean explain;

    NeighborsCommand(Console console) {
        super(console);
    }

    @Override
    List<Group> groups() {
        return List.of(Group.HTTP);
    }

    @Override
    void run(Configuration config) throws IOException, InterruptedException {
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
        console.print(Json.indented(new ServiceClient(config).get(path)));
    }
}
