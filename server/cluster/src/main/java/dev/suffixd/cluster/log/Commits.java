package dev.suffixd.cluster.log;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.cluster.store.DeepStore;
import java.io.IOException;
import java.util.List;

/**
 * The deep store's own record of which entries were committed: an empty file, its <em>mark</em>,
 * for each. A writer stores the mark after it has moved the head and before it answers. So a marked
 * entry past the head proves that ZooKeeper has lost a commit, and an unmarked one was never
 * acknowledged.
 */
record Commits(DeepStore deep) {
  private static final String FOLDER = "commits";

  void mark(String entry) {
    try {
      deep.put(markOf(entry), new byte[0]);
    } catch (IOException e) {
      throw deep.failure("store " + markOf(entry), e);
    }
  }

  private static String markOf(String entry) {
    return FOLDER + entry.substring(Entry.FOLDER.length());
  }

  /** Returns the entries that have marks, oldest first. */
  List<String> marked() {
    return entries(FOLDER);
  }

  /** Returns all entries, oldest first. */
  List<String> uploaded() {
    return entries(Entry.FOLDER);
  }

  private List<String> entries(String folder) {
    try {
      return deep.list(folder).keySet().stream()
          .map(name -> Entry.FOLDER + name.substring(folder.length()))
          .filter(Entry::isName)
          .toList();
    } catch (IOException e) {
      throw deep.failure("list " + folder, e);
    }
  }

  /** Deletes the marks of the entries before a number. */
  void deleteBefore(long sequence) {
    try {
      for (String entry : marked()) {
        if (Entry.sequence(entry) < sequence) {
          deep.delete(markOf(entry));
        }
      }
    } catch (IOException e) {
      throw deep.failure("clean up", e);
    }
  }

  /** Tells that the log has a commit past the head. */
  DatabaseException pastHead() {
    return new DatabaseException(
        Reason.CLUSTER_UNAVAILABLE,
        "the deep store %s has commits that ZooKeeper lacks, so nothing is changed or deleted; if ZooKeeper was restored from a backup, stop all nodes and start one with --adopt-deep-store, and if another cluster has adopted the deep store, use that cluster's --zookeeper and --cluster-name"
            .formatted(deep));
  }
}
