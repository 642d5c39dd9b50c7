package dev.suffixd.catalog.write;

import dev.suffixd.catalog.LiveShard;
import dev.suffixd.catalog.Put;
import dev.suffixd.catalog.ShardEntry;
import dev.suffixd.catalog.Snapshot;
import dev.suffixd.catalog.WriteResult;
import dev.suffixd.shard.DocumentInfo;
import dev.suffixd.shard.DocumentName;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardSize;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** What a spool does to a version: which documents need indexing, and which go. */
final class Changes {
  private final Snapshot base;
  private final BitSet[] deleted;
  private final BitSet indexed = new BitSet();
  private ShardSize size = ShardSize.EMPTY;
  private long added;
  private long replaced;
  private long unchanged;

  /** Looks up every name, and throws if one may not be written. */
  Changes(Spool spool, Snapshot base, Monitor monitor) throws IOException {
    this.base = base;
    this.deleted = new BitSet[base.shards()];
    Arrays.setAll(deleted, _ -> new BitSet());
    try (Spool.Reader entries = spool.read(Spool.Place.START)) {
      while (entries.hasNext()) {
        resolve(entries.next());
        monitor.worked(1);
      }
    }
  }

  private void resolve(Spool.Entry entry) {
    DocumentName name = DocumentName.of(entry.put().name());
    for (int shard = base.shards() - 1; shard >= 0; shard--) {
      int document = base.read(shard, live -> live.find(name));
      if (document >= 0) {
        DocumentInfo old = base.read(shard, live -> info(live, document));
        Put put = entry.put();
        if (put.mode() == Put.Mode.ADD
            || (put.mode() == Put.Mode.REFRESH && !put.source().equals(old.source()))) {
          throw PutChecks.exists(put, old.source());
        }
        if (old.equals(entry.withId(old.id()))) {
          unchanged++;
        } else {
          deleted[shard].set(document);
          replaced++;
          index(entry);
        }
        return;
      }
    }
    added++;
    index(entry);
  }

  private static DocumentInfo info(LiveShard live, int document) {
    return live.shard().documents().info(document);
  }

  private void index(Spool.Entry entry) {
    indexed.set(entry.place().number());
    size = size.plus(entry.size());
  }

  boolean isEmpty() {
    return added + replaced == 0;
  }

  boolean needsIndexing(Spool.Entry entry) {
    return indexed.get(entry.place().number());
  }

  /** Returns the size of the documents that need indexing. */
  ShardSize size() {
    return size;
  }

  /** Returns the version's shards without the documents that go. */
  List<ShardEntry> survivors(NewFiles files) {
    List<ShardEntry> shards = new ArrayList<>();
    for (int shard = 0; shard < base.shards(); shard++) {
      BitSet gone = deleted[shard];
      if (gone.isEmpty()) {
        shards.add(base.version().shards().get(shard));
      } else {
        base.read(shard, live -> files.without(live, gone)).ifPresent(shards::add);
      }
    }
    return shards;
  }

  WriteResult result(long version) {
    return new WriteResult(version, added, replaced, unchanged, 0);
  }
}
