package dev.suffixd.catalog.write;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Put;
import dev.suffixd.catalog.WriteResult;
import dev.suffixd.catalog.spi.DocumentPicker;
import dev.suffixd.catalog.spi.LiveShard;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardSize;
import dev.suffixd.shard.documents.DocumentInfo;
import dev.suffixd.shard.documents.DocumentName;
import dev.suffixd.shard.documents.DocumentTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The effect of a spooled write on a version: which documents need indexing, and which are removed.
 */
final class Changes {
  private final Snapshot base;
  private final Snapshot.Lookups lookups;
  private final BitSet[] deleted;
  private final BitSet indexed = new BitSet();
  private ShardSize size = ShardSize.EMPTY;
  private long added;
  private long replaced;
  private long unchanged;
  private long removed;
  private long leftOver;

  private record Found(int shard, int document, DocumentInfo info) {}

  /** Looks up every name, and throws if one may not be written. */
  static Changes of(Spool spool, Sweeps sweeps, Snapshot base, Monitor monitor) {
    return base.lookUp(lookups -> new Changes(spool, sweeps, base, lookups, monitor));
  }

  private Changes(
      Spool spool, Sweeps sweeps, Snapshot base, Snapshot.Lookups lookups, Monitor monitor) {
    this.base = base;
    this.lookups = lookups;
    this.deleted = new BitSet[base.shards()];
    Arrays.setAll(deleted, _ -> new BitSet());
    try (Spool.Reader entries = spool.read(Spool.Place.START);
        SourceRules sources = new SourceRules(sweeps)) {
      while (entries.hasNext()) {
        resolve(entries.next(), sources);
        monitor.worked(1);
      }
      for (int shard = 0; shard < base.shards() && !sources.isEmpty(); shard++) {
        BitSet gone = deleted[shard];
        lookups.read(shard, live -> findUnnamed(live, gone, spool, sources, monitor));
      }
    } catch (IOException e) {
      throw DatabaseException.of("spool the write", e);
    }
  }

  private void resolve(Spool.Entry entry, SourceRules sources) {
    Put put = entry.put();
    Found old = find(DocumentName.of(put.name()));
    if (entry.kind() != Spool.Kind.PUT) {
      if (old != null) {
        deleted[old.shard()].set(old.document());
        removed++;
      } else if (entry.kind() == Spool.Kind.DELETE) {
        throw PutChecks.missing(base.index().name(), put.name());
      }
      return;
    }
    if (base.shards() > 0) {
      sources.note(put, old != null);
    }
    if (old == null) {
      added++;
      index(entry);
    } else if (!sources.mayOverwrite(put, old.info().source())) {
      throw PutChecks.exists(put, old.info().source());
    } else if (old.info().equals(entry.withId(old.info().id()))) {
      unchanged++;
    } else {
      deleted[old.shard()].set(old.document());
      replaced++;
      index(entry);
    }
  }

  private @Nullable Found find(DocumentName name) {
    for (int shard = base.shards() - 1; shard >= 0; shard--) {
      int document = lookups.read(shard, live -> live.find(name));
      if (document >= 0) {
        return new Found(
            shard, document, lookups.read(shard, live -> live.shard().documents().info(document)));
      }
    }
    return null;
  }

  /** Decides about the documents of the write's sources and sweeps that it does not name. */
  private BitSet findUnnamed(
      LiveShard shard, BitSet gone, Spool spool, SourceRules sources, Monitor monitor) {
    DocumentTable table = shard.shard().documents();
    for (int document = shard.live().next(0);
        document >= 0;
        document = shard.live().next(document + 1)) {
      monitor.worked(1);
      int stored = document;
      SourceRules.Fate fate =
          sources.fate(
              table.source(stored),
              () -> table.name(stored),
              name -> spool.names(DocumentName.of(name)));
      switch (fate) {
        case UNAFFECTED -> {}
        case LEFT_OVER -> leftOver++;
        case REMOVED -> {
          gone.set(document);
          removed++;
        }
        case RENAMED -> {
          gone.set(document);
          added--;
          replaced++;
        }
      }
    }
    return gone;
  }

  /** Also removes the picked documents that the write does not name. */
  void remove(DocumentPicker picker, Spool spool, Monitor monitor) {
    picker.pick(
        base,
        monitor,
        (picked, shard) -> {
          picked.andNot(deleted[shard]);
          // Of the documents that the write names, only the unchanged ones are left.
          if (unchanged > 0 && !picked.isEmpty()) {
            base.readDocuments(
                shard, live -> spare(picked, live.shard().documents(), spool, monitor));
          }
          removed += picked.cardinality();
          deleted[shard].or(picked);
        });
  }

  private static BitSet spare(BitSet picked, DocumentTable table, Spool spool, Monitor monitor) {
    for (int document = picked.nextSetBit(0);
        document >= 0;
        document = picked.nextSetBit(document + 1)) {
      picked.set(document, !spool.names(DocumentName.of(table.name(document))));
      monitor.worked(1);
    }
    return picked;
  }

  private void index(Spool.Entry entry) {
    indexed.set(entry.place().number());
    size = size.plus(entry.size());
  }

  boolean isEmpty() {
    return added + replaced + removed == 0;
  }

  boolean needsIndexing(Spool.Entry entry) {
    return indexed.get(entry.place().number());
  }

  /** Returns the size of the documents that need indexing. */
  ShardSize size() {
    return size;
  }

  /** Returns the version's shards without the removed documents. */
  List<ShardEntry> survivors(NewFiles files) {
    List<ShardEntry> shards = new ArrayList<>();
    for (int shard = 0; shard < base.shards(); shard++) {
      BitSet gone = deleted[shard];
      if (gone.isEmpty()) {
        shards.add(base.version().shards().get(shard));
      } else {
        base.readDocuments(shard, live -> files.without(live, gone)).ifPresent(shards::add);
      }
    }
    return shards;
  }

  WriteResult result(long version) {
    return new WriteResult(version, added, replaced, unchanged, removed, leftOver);
  }
}
