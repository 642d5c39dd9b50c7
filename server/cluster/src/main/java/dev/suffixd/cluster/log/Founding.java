package dev.suffixd.cluster.log;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.cluster.store.DeepStore;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.Comparator;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** Finds a cluster's head, or makes the first. Any number of nodes may try at once. */
public record Founding(HeadStore heads, DeepStore deep) {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  /**
   * Returns the file of the cluster's keys. Waits a while for ZooKeeper, which may be starting too.
   *
   * @param newKeys makes the keys of a new cluster
   * @param adopt whether a deep store with a log may be taken over by a ZooKeeper with no head
   */
  public byte[] keys(Supplier<byte[]> newKeys, boolean adopt) {
    try {
      Optional<Head> head = await();
      String name = (head.isPresent() ? head.get() : found(newKeys.get(), adopt)).keys();
      try {
        return deep.readAll(name);
      } catch (NoSuchFileException e) {
        throw new DatabaseException(
            Reason.WRONG_FOLDER,
            "the deep store %s is not this cluster's, since it lacks %s; give the one that the other nodes have, or another --cluster-name"
                .formatted(deep, name));
      }
    } catch (IOException e) {
      throw deep.failure("read the cluster's files", e);
    }
  }

  private Optional<Head> await() {
    for (long start = System.nanoTime();
        ;
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100))) {
      try {
        return heads.read();
      } catch (DatabaseException e) {
        if (e.reason() != Reason.CLUSTER_UNAVAILABLE
            || System.nanoTime() - start > PATIENCE.toNanos()) {
          throw e;
        }
      }
    }
  }

  private Head found(byte[] keys, boolean adopt) throws IOException {
    String newest =
        deep.list(Entry.FOLDER).keySet().stream()
            .filter(Entry::isName)
            .max(Comparator.naturalOrder())
            .orElse("");
    // A second cluster would take the files of the first for leftovers, and delete them.
    if (!newest.isEmpty() && !adopt) {
      return heads
          .read()
          .orElseThrow(() ->
              new DatabaseException(
                  Reason.WRONG_FOLDER,
                  "the deep store %s belongs to a cluster that this ZooKeeper does not know; check --zookeeper and --cluster-name, or if its ZooKeeper is lost for good, stop all nodes and start one with --adopt-deep-store"
                      .formatted(deep)));
    }
    String name = "keys/" + UUID.randomUUID();
    deep.put(name, keys);
    if (!heads.create(new Head(name, newest, "", 0))) {
      deep.delete(name);
    }
    return heads.read().orElseThrow();
  }
}
