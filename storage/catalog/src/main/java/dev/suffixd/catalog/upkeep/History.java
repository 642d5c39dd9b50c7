package dev.suffixd.catalog.upkeep;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.IndexRef;
import dev.suffixd.catalog.IndexVersion;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.Retention;
import dev.suffixd.catalog.RetentionChange;
import dev.suffixd.catalog.Version;
import dev.suffixd.catalog.report.Pruned;
import dev.suffixd.catalog.report.Tagged;
import dev.suffixd.catalog.spi.Receipt;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.catalog.spi.VersionLog;
import dev.suffixd.catalog.write.Indexes;
import dev.suffixd.shard.Monitor;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;

/** Tags, restores and prunes an index's versions. */
public record History(Indexes indexes) {
  /** Adds or moves a tag. */
  public Tagged tag(IndexRef ref, String tag, Monitor monitor) {
    try (var _ = indexes.lock(ref.name(), monitor);
        Snapshot named = indexes.hold(ref)) {
      long number = named.version().number();
      Long previous = indexes.log().tags(named.index()).get(tag);
      indexes.checkRoom();
      indexes.log().commit(List.of(new VersionLog.SetTag(named.index(), tag, number)));
      return new Tagged(
          new IndexVersion(named.index(), named.version()),
          previous == null || previous == number
              ? OptionalLong.empty()
              : OptionalLong.of(previous));
    }
  }

  /** Returns the refusal of a change that would remove tagged versions. */
  static DatabaseException tagsInTheWay(String change, Set<String> tags) {
    return new DatabaseException(
        Reason.TAG_IN_THE_WAY,
        "%s would remove the tagged versions [%s], so nothing was changed; delete those tags, or use force"
            .formatted(change, Indexes.some(tags)));
  }

  /** Removes a tag, and returns the version that had it. */
  public long deleteTag(String name, String tag, Monitor monitor) {
    try (var _ = indexes.lock(name, monitor)) {
      Index index = indexes.get(name).index();
      long number = indexes.tagged(index, tag);
      indexes.log().commit(List.of(new VersionLog.RemoveTag(index, tag)));
      return number;
    }
  }

  /** Publishes a version's shards again, unless the newest has its documents. */
  public IndexVersion restore(IndexRef ref, OptionalLong expected, Monitor monitor) {
    if (ref.isNewest()) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          "no version is named to restore; give one as %1$s@7 or %1$s@tag".formatted(ref.name()));
    }
    try (var _ = indexes.lock(ref.name(), monitor);
        Snapshot old = indexes.hold(ref)) {
      Version newest = indexes.get(ref.name()).version();
      newest.check(expected, ref.name());
      if (old.version().content() != newest.content()
          && !old.version().shards().equals(newest.shards())) {
        checkFiles(old, newest, monitor);
        newest = newest.next(Version.Cause.RESTORE, indexes.now(), 0, old.version().shards());
        indexes.publish(new IndexVersion(old.index(), newest), List.of());
      }
      return new IndexVersion(old.index(), newest);
    }
  }

  /** Checks the old version's files, so that a damaged version does not become the newest. */
  private void checkFiles(Snapshot old, Version newest, Monitor monitor) {
    for (int i = 0; i < old.shards(); i++) {
      StoredFile file = old.readDocuments(i, shard -> shard.entry().file());
      if (!newest.files().contains(file)) {
        FileChecks.open(
            indexes.store().path(file),
            file.id(),
            shard -> {
              shard.checkSections(monitor);
              return file;
            });
      }
    }
  }

  /**
   * Removes the versions that are not to be kept, and old receipts.
   *
   * @param instead values that override the stored retention for this call
   */
  public Pruned prune(String name, RetentionChange instead, Monitor monitor) {
    try (var _ = indexes.lock(name, monitor)) {
      Index index = indexes.get(name).index();
      Set<Long> kept = kept(index, instead.orElse(new Retentions(indexes).of(name)));
      Removal removal =
          new Removal(indexes.log(), index, version -> !kept.contains(version.number()), List.of());
      List<VersionLog.Edit> edits = removal.edits();
      Instant oldest = indexes.now().minus(Receipt.LIFE);
      indexes
          .log()
          .receipts(
              index,
              (request, receipt) -> {
                if (receipt.time().isBefore(oldest)) {
                  edits.add(new VersionLog.RemoveReceipt(index, request));
                }
              });
      if (!edits.isEmpty()) {
        indexes.log().commit(edits);
      }
      return removal.finish(indexes);
    }
  }

  private Set<Long> kept(Index index, Retention retention) {
    Instant now = indexes.now();
    Predicate<Instant> recent =
        time ->
            !retention.time().isZero()
                && Duration.between(time, now).compareTo(retention.time()) < 0;
    Set<Long> kept = new HashSet<>(indexes.log().tags(index).values());
    kept.add(indexes.get(index.name()).version().number());
    indexes
        .lastReads(index)
        .forEach((number, read) -> {
          if (recent.test(read)) {
            kept.add(number);
          }
        });
    List<Long> earlier = new ArrayList<>();
    List<Long> writes = new ArrayList<>();
    indexes
        .log()
        .versions(
            index,
            version -> {
              // The version before may not be number - 1, since a purge can remove the versions in
              // between.
              if (recent.test(version.created()) && !earlier.isEmpty()) {
                kept.add(earlier.getLast());
              }
              earlier.add(version.number());
              if (recent.test(now) && indexes.open().isHeld(index, version.number())) {
                kept.add(version.number());
              }
              if (version.content() == version.number()) {
                writes.add(version.number());
              }
            });
    writes.reversed().stream().limit(retention.writes()).forEach(kept::add);
    return kept;
  }
}
