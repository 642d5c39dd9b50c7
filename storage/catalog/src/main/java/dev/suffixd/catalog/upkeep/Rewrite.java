package dev.suffixd.catalog.upkeep;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.LiveShard;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.ShardStore;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.catalog.write.Builds;
import dev.suffixd.shard.ShardSize;
import dev.suffixd.shard.documents.DocumentInfo;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.read.DocumentReader;
import dev.suffixd.shard.read.Shard;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Some documents of neighbouring shards, which are to be one new shard with the same ids. */
public final class Rewrite {
  private final Snapshot base;
  private final Run run;
  private final List<DocumentSet> taken = new ArrayList<>();
  private ShardSize size = ShardSize.EMPTY;
  private long firstId = Long.MAX_VALUE;
  private long lastId;

  /** Takes from each shard of the run the documents that {@code choose} gives. */
  Rewrite(Snapshot base, Run run, Function<LiveShard, DocumentSet> choose) {
    this.base = base;
    this.run = run;
    for (int shard = run.from(); shard < run.to(); shard++) {
      Part part =
          base.readDocuments(shard, live -> measure(live.shard().documents(), choose.apply(live)));
      taken.add(part.documents());
      size = size.plus(part.size());
      firstId = Math.min(firstId, part.firstId());
      lastId = Math.max(lastId, part.lastId());
    }
  }

  /** Takes the live documents of one shard. */
  public static Rewrite ofLive(Snapshot base, int shard) {
    return new Rewrite(base, new Run(shard, shard + 1), LiveShard::live);
  }

  /** What is taken from one shard. */
  public record Part(DocumentSet documents, ShardSize size, long firstId, long lastId) {}

  /** Returns the size and the ids of some documents. */
  public static Part measure(DocumentTable table, DocumentSet documents) {
    ShardSize size = ShardSize.EMPTY;
    long firstId = Long.MAX_VALUE;
    long lastId = 0;
    for (int document = documents.next(0); document >= 0; document = documents.next(document + 1)) {
      DocumentInfo info = table.info(document);
      int labels = (info.name() + info.source() + info.metadata()).getBytes(UTF_8).length;
      size = size.plus(new ShardSize(1, info.length(), labels));
      firstId = Math.min(firstId, info.id());
      lastId = info.id();
    }
    return new Part(documents, size, firstId, lastId);
  }

  boolean isEmpty() {
    return size.documents() == 0;
  }

  List<ShardEntry> inputs() {
    return base.version().shards().subList(run.from(), run.to());
  }

  /** Returns the smallest of the inputs' caps, or 0. */
  public long cap() {
    return inputs().stream().mapToLong(ShardEntry::cap).filter(cap -> cap > 0).min().orElse(0);
  }

  /**
   * Returns the build's job. It maps each input separately, since in a cluster the node may drop
   * its own copy meanwhile.
   */
  public Builds.Job job(long cap, ShardStore store) {
    return new Builds.Job(
        size,
        cap,
        firstId,
        lastId,
        sink -> {
          for (int i = 0; i < taken.size(); i++) {
            DocumentSet documents = taken.get(i);
            ShardEntry input = inputs().get(i);
            base.checkNotPurged(run.from() + i);
            Path path = store.path(input.file());
            try {
              FileChecks.open(path, input, shard -> copy(shard, documents, sink));
            } catch (DatabaseException e) {
              if (e.reason() == Reason.DAMAGED_FILE) {
                // The sink has already received some documents, so only the next attempt can use a
                // new copy.
                store.refetch(path);
              }
              throw e;
            }
          }
        });
  }

  static Shard copy(Shard shard, DocumentSet documents, DocumentReader.Sink sink) {
    try {
      DocumentReader.copy(shard, documents, sink);
      return shard;
    } catch (IOException e) {
      throw shard.damaged("has less text than its documents");
    }
  }

  /** The shards of a version that the new shard replaces, and the new shard's deleted ordinals. */
  record Place(Run run, BitSet deleted) {}

  /**
   * Returns the new shard's place in a later version. It has none if all inputs have left, if a
   * restore has brought a document back, or if another shard now lies among its documents.
   */
  Optional<Place> placeIn(Snapshot later) {
    List<StoredFile> listed = later.version().shards().stream().map(ShardEntry::file).toList();
    BitSet deleted = new BitSet();
    int from = -1;
    int to = -1;
    int ordinal = 0;
    for (int i = 0; i < taken.size(); i++) {
      DocumentSet before = taken.get(i);
      int shard = listed.indexOf(inputs().get(i).file());
      if (shard < 0) {
        deleted.set(ordinal, ordinal + before.size());
        ordinal += before.size();
        continue;
      }
      DocumentSet now = later.readDocuments(shard, LiveShard::live);
      int stayed = 0;
      for (int document = before.next(0); document >= 0; document = before.next(document + 1)) {
        deleted.set(ordinal++, !now.contains(document));
        stayed += now.contains(document) ? 1 : 0;
      }
      if (stayed < now.size() || (to >= 0 && shard != to)) {
        return Optional.empty();
      }
      from = from < 0 ? shard : from;
      to = shard + 1;
    }
    return from >= 0 && (to - from == taken.size() || keepsIdOrder(later, from, to))
        ? Optional.of(new Place(new Run(from, to), deleted))
        : Optional.empty();
  }

  /**
   * Tells whether ids stay in order. They may not if an input was merged into a neighbour, which
   * then holds its ids.
   */
  private boolean keepsIdOrder(Snapshot later, int from, int to) {
    return (from == 0 || later.readDocuments(from - 1, Rewrite::highestId) < firstId)
        && (to == later.shards() || later.readDocuments(to, Rewrite::lowestId) > lastId);
  }

  private static long lowestId(LiveShard shard) {
    return shard.shard().documents().info(0).id();
  }

  private static long highestId(LiveShard shard) {
    DocumentTable table = shard.shard().documents();
    return table.info(table.count() - 1).id();
  }
}
