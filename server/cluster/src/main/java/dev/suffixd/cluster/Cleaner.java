package dev.suffixd.cluster;

import dev.suffixd.catalog.spi.Member;
import dev.suffixd.cluster.helix.Placement;
import dev.suffixd.cluster.log.ClusterLog;
import dev.suffixd.cluster.peer.Peers;
import dev.suffixd.cluster.store.DeepStore;
import dev.suffixd.cluster.store.LocalCopies;
import dev.suffixd.cluster.store.NodeStore;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.SortedMap;

/**
 * The writer's maintenance tasks. They delete unused files, and keep Helix's list of shards in step
 * with the catalog.
 */
record Cleaner(
    Member member,
    ClusterLog log,
    DeepStore deep,
    NodeStore store,
    Placement placement,
    Peers peers) {
  /** A younger upload may belong to a node that has not yet reported it to the writer. */
  private static final Duration YOUNG = Duration.ofHours(1);

  /** Deletes the files of removed versions that no node's calls hold. */
  void deleteGarbage() {
    Set<String> garbage = new HashSet<>(member.garbage());
    garbage.removeAll(member.leases());
    if (!garbage.isEmpty()) {
      peers.leases(log.sequence()).ifPresentOrElse(garbage::removeAll, garbage::clear);
    }
    if (!garbage.isEmpty()) {
      member.deleteGarbage(garbage);
    }
  }

  /** Completes the changes in Helix that a killed writer left unfinished. */
  void place() {
    Set<Integer> counts = new HashSet<>(placement.replicaCounts());
    counts.addAll(member.files().values());
    for (int replicas : counts) {
      placement.update(
          replicas,
          placed -> {
            placed.retainAll(needed());
            member
                .files()
                .forEach((file, copies) -> {
                  if (copies == replicas && NodeStore.isShard(file.name())) {
                    placed.add(file.name());
                  }
                });
          });
    }
  }

  /** Deletes old uploads that were never committed, and entries from before the last checkpoint. */
  void deleteLeftovers() {
    try {
      SortedMap<String, Instant> files = deep.list(LocalCopies.SHARDS);
      Set<String> needed = needed();
      files
          .keySet()
          .removeIf(path -> {
            String name = path.substring(LocalCopies.SHARDS.length() + 1);
            return needed.contains(name) || !NodeStore.isOwn(name);
          });
      files.putAll(log.obsolete());
      files.values().removeIf(Instant.now().minus(YOUNG)::isBefore);
      for (String name : files.keySet()) {
        deep.delete(name);
      }
    } catch (IOException e) {
      throw deep.failure("clean up", e);
    }
  }

  /**
   * Returns all files that are or may yet be in a version. The lists are read in the order in which
   * a file moves through them. The result is valid only if no other writer was elected meanwhile.
   */
  private Set<String> needed() {
    Set<String> names = new HashSet<>(store.pending());
    member.files().keySet().forEach(file -> names.add(file.name()));
    names.addAll(member.garbage());
    log.confirm();
    return names;
  }
}
