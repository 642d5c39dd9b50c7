package dev.suffixd.catalog.upkeep;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.IndexRef;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.report.Verified;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.catalog.store.DataFolder;
import dev.suffixd.catalog.write.Builds;
import dev.suffixd.catalog.write.Indexes;
import dev.suffixd.catalog.write.Tasks;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.documents.Deletions;
import dev.suffixd.shard.file.ShardFileException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;

/** Checks the catalog, and every file of one version or of all that an index keeps. */
public final class Verification {
  private final Indexes indexes;
  private final Builds builds;
  private final DataFolder folder;
  private final SortedMap<String, String> damage = new ConcurrentSkipListMap<>();
  private final List<Snapshot> held = new ArrayList<>();

  public Verification(Indexes indexes, Builds builds, DataFolder folder) {
    this.folder = folder;
    this.indexes = indexes;
    this.builds = builds;
  }

  /**
   * Checks the files. It continues after finding damage, and makes queries check the damaged files
   * again.
   */
  public Verified run(IndexRef ref, boolean deep, Progress progress) {
    indexes.log().verify();
    try {
      hold(ref);
      FileChecks checks = new FileChecks(indexes.store(), held.getFirst().index().settings());
      Set<StoredFile> seen = new HashSet<>();
      List<Function<Monitor, Boolean>> tasks = new ArrayList<>();
      long symbols = 0;
      for (Snapshot version : held) {
        for (ShardEntry shard : version.version().shards()) {
          if (seen.add(shard.file())) {
            tasks.add(monitor ->
                check(ref, version, shard.file(), () -> checkShard(checks, shard, deep, monitor)));
            symbols += shard.size().symbols();
          }
          StoredFile deletions = shard.deletions();
          if (deletions != null && seen.add(deletions)) {
            tasks.add(_ -> check(ref, version, deletions, () -> readDeletions(deletions, shard)));
          }
        }
      }
      Tasks.run(tasks, builds.threads(), symbols, progress);
      return new Verified(
          seen.size(), seen.stream().mapToLong(StoredFile::bytes).sum(), new TreeMap<>(damage));
    } finally {
      held.forEach(Snapshot::close);
    }
  }

  private void hold(IndexRef ref) {
    held.add(indexes.hold(ref));
    List<Long> others = new ArrayList<>();
    if (ref.isNewest()) {
      indexes.log().versions(held.getFirst().index(), version -> others.add(version.number()));
    }
    for (long number : others) {
      try {
        held.add(indexes.hold(ref.at(number)));
      } catch (DatabaseException e) {
        if (e.reason() != Reason.VERSION_NOT_FOUND) {
          throw e;
        }
      }
    }
  }

  private void checkShard(FileChecks checks, ShardEntry entry, boolean deep, Monitor monitor) {
    Path path = indexes.store().original(entry.file());
    if (!deep) {
      checks.checkShard(path, entry, monitor);
      return;
    }
    checks.checkShard(
        path,
        entry,
        monitor,
        shard -> {
          new Rebuild(builds, folder).check(shard, entry.file().bytes(), monitor);
          return entry;
        });
  }

  private void readDeletions(StoredFile file, ShardEntry shard) {
    Path path = indexes.store().original(file);
    try {
      Deletions.read(path, file.id(), (int) shard.size().documents());
    } catch (ShardFileException e) {
      throw DatabaseException.of(e);
    } catch (IOException e) {
      throw DatabaseException.of("read " + path, e);
    }
  }

  private boolean check(IndexRef ref, Snapshot version, StoredFile file, Runnable check) {
    try {
      check.run();
      return true;
    } catch (DatabaseException e) {
      if (e.reason() != Reason.DAMAGED_FILE && e.reason() != Reason.IO_FAILED) {
        throw e;
      }
      indexes.files().checkNotRevoked(file);
      indexes.checkKept(new IndexVersion(version.index(), version.version()));
      indexes.files().unmap(file.name(), e);
      damage.put(
          indexes.store().path(file).toString(),
          e.getMessage() + (ref.isNewest() ? whereIs(file) : ""));
      return false;
    }
  }

  /** Says which versions have a damaged file. */
  private String whereIs(StoredFile file) {
    LongSummaryStatistics numbers =
        held.stream()
            .map(Snapshot::version)
            .filter(version -> version.files().contains(file))
            .mapToLong(version -> version.number())
            .summaryStatistics();
    return numbers.getMax() == held.getFirst().version().number()
        ? ". The oldest kept version that has it is " + numbers.getMin()
        : ". Only old versions have it, up to %d, so pruning them is enough"
            .formatted(numbers.getMax());
  }
}
