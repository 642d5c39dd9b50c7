package dev.suffixd.catalog.upkeep;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.IndexRef;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.Version;
import dev.suffixd.catalog.report.Purged;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.catalog.spi.VersionLog;
import dev.suffixd.catalog.store.FolderShardStore;
import dev.suffixd.catalog.write.Builds;
import dev.suffixd.catalog.write.Indexes;
import dev.suffixd.catalog.write.NewFiles;
import dev.suffixd.catalog.write.PutChecks;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.read.Shard;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Deletes documents permanently. Every shard that holds one, live or deleted, is removed along with
 * all versions that list that shard.
 */
public final class Purge {
  private final Indexes indexes;
  private final Builds builds;
  private final Merges merges;
  private final Collection<String> names;

  /** For each shard of any version, its documents that are to be purged. */
  private final Map<StoredFile, BitSet> held = new HashMap<>();

  public Purge(Indexes indexes, Builds builds, Merges merges, Collection<String> names) {
    if (names.isEmpty()) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST, "the purge names no document; give at least one");
    }
    this.indexes = indexes;
    this.builds = builds;
    this.merges = merges;
    this.names = names;
  }

  /** Returns only when no file holds the documents. */
  public Purged run(String name, boolean force, boolean missingOk, Progress progress) {
    try (var _ = indexes.lock(name, progress.waiting());
        Snapshot base = indexes.hold(IndexRef.parse(name))) {
      Index index = base.index();
      Copies copies = new Copies(base, names);
      findVersions(base, copies::named, progress.waiting());
      Set<Long> versions = findVersions(base, copies::all, progress.waiting());
      SortedMap<String, Long> tags = indexes.log().tags(index);
      tags.values().retainAll(versions);
      if (!tags.isEmpty() && !force) {
        throw History.tagsInTheWay("the purge", tags.keySet());
      }
      List<String> garbage = findGarbage(index, copies);
      List<Path> setAside =
          indexes.store().setAside(index).entrySet().stream()
              .filter(file -> !findIn(file.getKey(), file.getValue(), copies::all).isEmpty())
              .map(Map.Entry::getKey)
              .toList();
      if (copies.missing().isPresent() && !missingOk) {
        throw PutChecks.missing(name, copies.missing().get());
      }
      Version newest = publish(base, versions, tags.keySet(), progress);
      merges.stop(name);
      garbage.addAll(indexes.garbage().collectStrays(index));
      destroy(garbage);
      setAside.forEach(indexes.store()::deleteSetAside);
      return new Purged(
          newest.number(),
          base.version().documents() - newest.documents(),
          versions.size(),
          List.copyOf(tags.keySet()),
          List.of());
    }
  }

  private Set<Long> findVersions(Snapshot base, Function<Shard, BitSet> find, Monitor monitor) {
    held.clear();
    for (int i = 0; i < base.shards(); i++) {
      held.put(
          base.version().shards().get(i).file(),
          base.readDocuments(i, live -> find.apply(live.shard())));
    }
    Set<Long> versions = new HashSet<>();
    indexes
        .log()
        .versions(
            base.index(),
            version -> {
              for (ShardEntry shard : version.shards()) {
                monitor.worked(0);
                if (!held.computeIfAbsent(shard.file(), file -> findIn(file, find)).isEmpty()) {
                  versions.add(version.number());
                }
              }
            });
    return versions;
  }

  /**
   * Returns the shards that hold the documents and are in no version, but that a call still holds.
   */
  private List<String> findGarbage(Index index, Copies copies) {
    List<String> found = new ArrayList<>();
    for (String name : indexes.log().garbage()) {
      FolderShardStore.shardId(index, name)
          .map(id -> new StoredFile(name, id, 0))
          .filter(file -> !findIn(file, copies::all).isEmpty())
          .ifPresent(_ -> found.add(name));
    }
    return found;
  }

  private BitSet findIn(StoredFile file, Function<Shard, BitSet> find) {
    return orSome(() -> FileChecks.openDocuments(indexes.store(), file, find));
  }

  private static BitSet findIn(Path file, UUID id, Function<Shard, BitSet> find) {
    return orSome(() -> FileChecks.open(file, id, find));
  }

  /** A damaged file that the newest version does not list is taken to hold a copy. */
  private static BitSet orSome(Supplier<BitSet> found) {
    try {
      return found.get();
    } catch (DatabaseException e) {
      if (e.reason() != Reason.DAMAGED_FILE) {
        throw e;
      }
      return BitSet.valueOf(new long[] {1});
    }
  }

  private BitSet heldBy(ShardEntry shard) {
    return Objects.requireNonNull(held.get(shard.file()));
  }

  private Version publish(Snapshot base, Set<Long> versions, Set<String> tags, Progress progress) {
    Version newest = base.version();
    if (versions.isEmpty()) {
      return newest;
    }
    try (NewFiles files = new NewFiles(indexes, base.index())) {
      boolean rewritten = versions.contains(newest.number());
      if (rewritten) {
        List<ShardEntry> shards = rewrite(base, files, progress);
        boolean same = shards.stream().mapToLong(ShardEntry::documents).sum() == newest.documents();
        newest =
            newest.next(same ? Version.Cause.MERGE : Version.Cause.PURGE, indexes.now(), 0, shards);
      }
      Removal removal =
          new Removal(
              indexes.log(),
              base.index(),
              version -> versions.contains(version.number()),
              newest.files());
      List<VersionLog.Edit> edits = removal.edits();
      tags.forEach(tag -> edits.add(new VersionLog.RemoveTag(base.index(), tag)));
      if (rewritten) {
        files.publish(newest, edits, progress.waiting());
      } else {
        indexes.log().commit(edits);
      }
      removal.finish(indexes);
      return newest;
    }
  }

  private List<ShardEntry> rewrite(Snapshot base, NewFiles files, Progress progress) {
    List<ShardEntry> shards = new ArrayList<>();
    List<Builds.Job> jobs = new ArrayList<>();
    List<Integer> places = new ArrayList<>();
    for (int i = 0; i < base.shards(); i++) {
      ShardEntry entry = base.version().shards().get(i);
      if (!heldBy(entry).isEmpty()) {
        Rewrite rest =
            new Rewrite(
                base,
                new Run(i, i + 1),
                shard -> shard.live().without(heldBy(entry), shard.shard().documents()));
        if (rest.isEmpty()) {
          continue;
        }
        jobs.add(rest.job(entry.cap(), indexes.store()));
        places.add(shards.size());
      }
      shards.add(entry);
    }
    Iterator<ShardEntry> built = builds.run(jobs, files, progress).iterator();
    places.forEach(place -> shards.set(place, built.next()));
    return shards;
  }

  /** Deletes the shards now, even while calls are reading them. */
  private void destroy(List<String> garbage) {
    held.forEach((file, documents) -> {
      if (!documents.isEmpty()) {
        garbage.add(file.name());
      }
    });
    garbage.forEach(file -> indexes.files().revoke(file, DatabaseException.purged()));
    if (!garbage.isEmpty()) {
      indexes.garbage().delete(garbage);
    }
  }
}
