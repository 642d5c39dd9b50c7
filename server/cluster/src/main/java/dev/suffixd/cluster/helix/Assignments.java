package dev.suffixd.cluster.helix;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.spi.Member;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.cluster.store.LocalCopies;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Keeps a node's replicas in step with the shards that Helix has assigned to it. Safe to share
 * between threads.
 */
public final class Assignments {
  /**
   * The number of calls of {@link #sweep} for which an unassigned replica is kept, in case it is
   * assigned again.
   */
  private static final int SPARED_SWEEPS = 5;

  private final LocalCopies copies;
  private final Member member;
  private final Consumer<String> notes;
  private final Set<String> assigned = ConcurrentHashMap.newKeySet();
  private final Map<String, Integer> unassigned = new HashMap<>();

  public Assignments(LocalCopies copies, Member member, Consumer<String> notes) {
    this.copies = copies;
    this.member = member;
    this.notes = notes;
  }

  void add(String shard) {
    try {
      copies.serve(shard);
      assigned.add(shard);
    } catch (DatabaseException e) {
      notes.accept("cannot serve a shard: " + DatabaseException.forLog(e));
      throw e;
    }
  }

  void suspend(String shard) {
    assigned.remove(shard);
  }

  /** Deletes a replica. If it is still assigned, {@link #repair} fetches it again. */
  public void drop(String shard) {
    if (copies.stopServing(shard)) {
      member.unmap(shard);
    }
  }

  /** Deletes the copies of files that neither the catalog nor the deep store has any more. */
  public void dropDeleted() {
    Set<String> deleted = copies.withoutOriginal();
    member.files().keySet().forEach(file -> deleted.remove(file.name()));
    for (String name : deleted) {
      drop(name);
      copies.forget(name);
    }
  }

  /** Fetches the assigned shards that were dropped as damaged. */
  public void repair() {
    List<String> missing =
        assigned.stream().filter(shard -> !copies.served().contains(shard)).toList();
    if (!missing.isEmpty()) {
      Set<String> listed =
          member.files().keySet().stream().map(StoredFile::name).collect(Collectors.toSet());
      missing.stream().filter(listed::contains).forEach(copies::serve);
    }
  }

  /**
   * Drops the replicas from before a restart or a lost session that Helix has not assigned again.
   */
  public synchronized void sweep() {
    unassigned
        .keySet()
        .removeIf(shard -> assigned.contains(shard) || !copies.served().contains(shard));
    for (String shard : copies.served()) {
      if (!assigned.contains(shard) && unassigned.merge(shard, 1, Integer::sum) > SPARED_SWEEPS) {
        drop(shard);
      }
    }
  }
}
