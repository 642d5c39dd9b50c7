package dev.suffixd.catalog.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Put;
import dev.suffixd.catalog.WriteResult;
import dev.suffixd.catalog.spi.LiveShard;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardSize;
import dev.suffixd.shard.documents.Digest;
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
  /** What the write does to a source: see {@link Put.Mode#REFRESH} and {@link Put#whole}. */
  private static final long REFRESHED = 0;

  private static final long WHOLE_KNOWN_NAME = 1;
  private static final long WHOLE_NEW_NAME = 2;

  private final Snapshot base;
  private final Snapshot.Lookups lookups;
  private final Sweeps sweeps;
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
    this.sweeps = sweeps;
    this.deleted = new BitSet[base.shards()];
    Arrays.setAll(deleted, _ -> new BitSet());
    try (Spool.Reader entries = spool.read(Spool.Place.START);
        SeenNames sources = new SeenNames()) {
      while (entries.hasNext()) {
        resolve(entries.next(), sources);
        monitor.worked(1);
      }
      for (int shard = 0;
          shard < base.shards() && !(sweeps.isEmpty() && sources.isEmpty());
          shard++) {
        BitSet gone = deleted[shard];
        lookups.read(shard, live -> findUnnamed(live, gone, spool, sources, monitor));
      }
    } catch (IOException e) {
      throw DatabaseException.of("spool the write", e);
    }
  }

  private void resolve(Spool.Entry entry, SeenNames sources) {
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
    if (!put.source().isEmpty()
        && base.shards() > 0
        && (put.whole() || put.mode() == Put.Mode.REFRESH)) {
      sources.putIfAbsent(
          hash(put.source()),
          !put.whole() ? REFRESHED : old == null ? WHOLE_NEW_NAME : WHOLE_KNOWN_NAME);
    }
    if (old == null) {
      added++;
      index(entry);
    } else if (!mayOverwrite(put, old.info().source())) {
      throw PutChecks.exists(put, old.info().source());
    } else if (old.info().equals(entry.withId(old.info().id()))) {
      unchanged++;
    } else {
      deleted[old.shard()].set(old.document());
      replaced++;
      index(entry);
    }
  }

  /** A record may move from one swept source to another. */
  private boolean mayOverwrite(Put put, String holder) {
    return switch (put.mode()) {
      case ADD -> false;
      case REPLACE -> true;
      case REFRESH -> put.source().equals(holder) || sweeps.cover(holder, put.name());
    };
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
      LiveShard shard, BitSet gone, Spool spool, SeenNames sources, Monitor monitor) {
    DocumentTable table = shard.shard().documents();
    for (int document = shard.live().next(0);
        document >= 0;
        document = shard.live().next(document + 1)) {
      monitor.worked(1);
      String source = table.source(document);
      Digest key = hash(source);
      long use = sources.get(key);
      if (use < 0 && sweeps.isEmpty()) {
        continue;
      }
      String name = table.name(document);
      boolean sameFile = use > REFRESHED && lastPart(name).equals(lastPart(source));
      boolean goes = sameFile || sweeps.cover(source, name);
      if ((use < 0 && !goes) || spool.names(DocumentName.of(name))) {
        continue;
      }
      gone.set(document, goes);
      if (sameFile && use == WHOLE_NEW_NAME) {
        sources.set(key, WHOLE_KNOWN_NAME);
        added--;
        replaced++;
      } else if (goes) {
        removed++;
      } else {
        leftOver++;
      }
    }
    return gone;
  }

  private static String lastPart(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  private static Digest hash(String source) {
    return Digest.of(source.getBytes(UTF_8));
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
