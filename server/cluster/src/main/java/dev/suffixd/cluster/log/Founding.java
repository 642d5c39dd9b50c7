package dev.suffixd.cluster.log;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.cluster.store.DeepStore;
import dev.suffixd.cluster.store.LocalCopies;
import dev.suffixd.cluster.store.NodeStore;
import dev.suffixd.cluster.store.Roster;
import dev.suffixd.cluster.zookeeper.Credential;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * Finds a cluster's head, or makes the first, and checks that it fits the deep store. Any number of
 * nodes may try at once.
 */
public record Founding(HeadStore heads, DeepStore deep) {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  /**
   * Returns the file of the cluster's keys, with which the head's store is then logged in. Waits a
   * while for ZooKeeper, which may be starting too.
   *
   * @param newKeys makes the keys of a new cluster
   * @param adopt whether to go on from commits in the deep store that ZooKeeper does not know
   */
  public byte[] keys(Supplier<byte[]> newKeys, boolean adopt) {
    try {
      if (patiently(heads::read).isEmpty()) {
        found(newKeys.get(), adopt);
      }
      byte[] keys = readKeys(heads.current().keys());
      heads.ownership().session().logIn(new Credential(keys));
      catchUp(adopt);
      patiently(() -> {
        heads.ownership().protect(node -> new Roster(deep).add(node, ""));
        return true;
      });
      heads.ownership().checkTree();
      return keys;
    } catch (IOException e) {
      throw deep.failure("read the cluster's files", e);
    }
  }

  private static <T> T patiently(Supplier<T> attempt) {
    for (long start = System.nanoTime();
        ;
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100))) {
      try {
        return attempt.get();
      } catch (DatabaseException e) {
        if (e.reason() != Reason.CLUSTER_UNAVAILABLE
            || System.nanoTime() - start > PATIENCE.toNanos()) {
          throw e;
        }
      }
    }
  }

  private byte[] readKeys(String name) throws IOException {
    try {
      return deep.readAll(name);
    } catch (NoSuchFileException e) {
      throw new DatabaseException(
          Reason.WRONG_FOLDER,
          "the deep store %s is not this cluster's, since it lacks %s; give the one that the other nodes have, or another --cluster-name"
              .formatted(deep, name));
    }
  }

  /** A new cluster would take any shards in the deep store for leftovers, and delete them. */
  private void found(byte[] keys, boolean adopt) throws IOException {
    heads.ownership().checkFree();
    Commits commits = new Commits(deep);
    List<String> marked = commits.marked();
    List<String> entries = marked.isEmpty() ? commits.uploaded() : marked;
    boolean hasShards =
        deep.list(LocalCopies.SHARDS).keySet().stream()
            .anyMatch(path -> NodeStore.isOwn(path.substring(LocalCopies.SHARDS.length() + 1)));
    if (heads.read().isPresent()) {
      return;
    }
    if (entries.isEmpty() && hasShards) {
      throw new DatabaseException(
          Reason.WRONG_FOLDER,
          "the deep store %s holds shards but no cluster's log, as a single server's data folder does; give an empty one, and move indexes with export and import"
              .formatted(deep));
    }
    if (!entries.isEmpty() && !adopt) {
      throw new DatabaseException(
          Reason.WRONG_FOLDER,
          "the deep store %s belongs to a cluster that this ZooKeeper does not know; check --zookeeper and --cluster-name, or if its ZooKeeper is lost for good, stop all nodes and start one with --adopt-deep-store"
              .formatted(deep));
    }
    String name = "keys/" + UUID.randomUUID();
    deep.put(name, keys);
    heads.ownership().session().logIn(new Credential(keys));
    String first = entries.isEmpty() ? "" : adoption(entries.getLast());
    if (!heads.ownership().createHead(new Head(name, first, "", 0).encode())) {
      deep.delete(name);
    }
  }

  /** Moves a head that is behind the log, or refuses. */
  private void catchUp(boolean adopt) {
    Commits commits = new Commits(deep);
    while (true) {
      // The files are listed first, since the head only moves forward.
      List<String> marked = commits.marked();
      List<String> entries = marked.isEmpty() ? commits.uploaded() : marked;
      Head head = heads.current();
      if (entries.stream()
          .noneMatch(entry -> marked.isEmpty() ? mayBeLost(entry, head) : head.lacks(entry))) {
        return;
      }
      if (!adopt) {
        throw commits.pastHead();
      }
      if (heads.replace(head.next(adoption(entries.getLast()), ""))) {
        return;
      }
    }
  }

  /**
   * Judges an entry of a log with no marks, as release 0.1.0 wrote it. Any change past the head may
   * have been acknowledged. A checkpoint right after the head changes nothing.
   */
  private boolean mayBeLost(String entry, Head head) {
    long ahead = Entry.sequence(entry) - head.sequence();
    return ahead > 1 || (ahead == 1 && !Entry.read(deep, entry).isCheckpoint());
  }

  /**
   * Stores an entry with no edits that follows the last commit, and returns its name. Its mark
   * comes first: a writer that still runs sees it and acknowledges nothing more, so the listing
   * after it has every acknowledged commit.
   */
  private String adoption(String newest) {
    Commits commits = new Commits(deep);
    String name = Entry.nameOfAdoption(newest);
    commits.mark(name);
    // An adoption that was cut off has left a mark with no entry.
    Set<String> marked = Set.copyOf(commits.marked());
    List<String> before =
        commits.uploaded().stream()
            .filter(entry -> Entry.sequence(entry) < Entry.sequence(name))
            .toList();
    String last =
        before.reversed().stream().filter(marked::contains).findFirst().orElseGet(before::getLast);
    new Entry(last, new byte[0]).write(deep, name);
    return name;
  }
}
