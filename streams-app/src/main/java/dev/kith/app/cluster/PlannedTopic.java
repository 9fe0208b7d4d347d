package dev.kith.app.cluster;

import dev.kith.app.failure.Causes;
import dev.kith.app.failure.ServiceException;
import dev.kith.app.kafka.Cluster;
import dev.kith.app.kafka.ClusterAdmin;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A topic that Kith uses.
 *
 * @param partitions empty for the brokers' default
 * @param settings the user's, and those that the role requires
 * @param preferred further settings, which Kith can do without
 */
record PlannedTopic(
        Cluster cluster,
        String name,
        TopicRole role,
        Optional<Integer> partitions,
        Optional<Short> replication,
        Map<String, String> settings,
        Map<String, String> preferred) {
    private static final Logger LOG = LoggerFactory.getLogger(PlannedTopic.class);

    Map<String, String> allSettings() {
        Map<String, String> all = new TreeMap<>(preferred);
        all.putAll(settings);
        return all;
    }

    /** Creates the topic unless it exists, with as many of the preferred settings as the cluster allows. */
    void create(ClusterAdmin admin) {
        Deque<Set<String>> omissions = new ArrayDeque<>(List.of(Set.of()));
        preferred.keySet().stream()
                .sorted(Comparator.reverseOrder())
                .map(Set::of)
                .forEach(omissions::add);
        if (preferred.size() > 1) {
            omissions.add(preferred.keySet());
        }
        while (true) {
            Set<String> omitted = omissions.remove();
            Map<String, String> tried = allSettings();
            tried.keySet().removeAll(omitted);
            try {
                if (admin.create(new NewTopic(name, partitions, replication).configs(tried)) && !omitted.isEmpty()) {
                    LOG.info("Created the topic {} without {}, which the cluster does not allow.", name, omitted);
                }
                return;
            } catch (ServiceException e) {
                if (omissions.isEmpty() || !isObjection(e.getCause())) {
                    throw e;
                }
            }
        }
    }

    /** Needs no right to create a topic that exists. */
    void createIfMissing(ClusterAdmin admin) {
        if (!admin.topics().contains(name)) {
            create(admin);
        }
    }

    /** Sets what its role requires. Where that is not allowed, the failure names the command for somebody else. */
    void configure(ClusterAdmin admin) {
        try {
            admin.configure(name, role.settings());
        } catch (ServiceException e) {
            if (Causes.isPassing(e)) {
                throw e;
            }
            throw ServiceException.failed(
                    "The topic " + name + " was made anew with the wrong settings, which Kith may not change; run "
                            + Provisioning.configureCommand(this, role.settings()) + " and start again.",
                    e.getCause());
        }
    }

    private static boolean isObjection(@Nullable Throwable cause) {
        return cause instanceof PolicyViolationException
                || cause instanceof InvalidConfigurationException
                || cause instanceof InvalidRequestException;
    }
}
