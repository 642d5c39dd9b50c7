package dev.suffixd.catalog.write;

import dev.suffixd.shard.ShardSize;
import dev.suffixd.shard.read.DocumentReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Cuts the documents that need indexing into shards of about equal size, in one or more rounds. */
final class ShardPlan {
  /** Plans leave this fraction of slack, since a shard can only end where a document ends. */
  private static final int SLACK = 16;

  private final Spool spool;
  private final ShardLimit limit;
  private final long cap;
  private final int threads;

  /** Where the next round starts, and its first document's id. */
  private Spool.Place start = Spool.Place.START;

  private long firstId;

  ShardPlan(Spool spool, ShardLimit limit, long cap, int threads, long firstId) {
    this.spool = spool;
    this.limit = limit;
    this.cap = cap;
    this.threads = threads;
    this.firstId = firstId;
  }

  /** Tells whether documents of this size are more than a full shard for each thread. */
  boolean fillsRound(ShardSize size) {
    return limit.shardsFor(size) > threads;
  }

  /** Plans a full shard for each thread, of documents that {@link #fillsRound}. */
  List<Builds.Job> round(Predicate<Spool.Entry> indexed) throws IOException {
    return jobs(indexed, 1, 0, threads);
  }

  /**
   * Plans all that is left. A write that fits in one shard gets one, which is fastest to query.
   * Otherwise it aims at a multiple of the threads, so that no thread idles at the end.
   */
  List<Builds.Job> rest(ShardSize size, Predicate<Spool.Entry> indexed) throws IOException {
    long shards = limit.shardsFor(size);
    if (shards > 1 || start.number() > 0) {
      shards = Math.ceilDiv(shards + shards / SLACK, threads) * threads;
    }
    double share = (double) limit.codec().memory(size) / Math.max(1, shards);
    return jobs(indexed, shards, share, Integer.MAX_VALUE);
  }

  /** Cuts where a shard is full, and after each but the last of some equal shares of memory. */
  private List<Builds.Job> jobs(Predicate<Spool.Entry> indexed, long shards, double share, int most)
      throws IOException {
    List<Builds.Job> jobs = new ArrayList<>();
    Spool.Place first = start;
    ShardSize size = ShardSize.EMPTY;
    long planned = 0;
    try (Spool.Reader entries = spool.read(first)) {
      while (entries.hasNext()) {
        Spool.Entry entry = entries.next();
        if (!indexed.test(entry)) {
          continue;
        }
        boolean full = jobs.size() + 1 < shards && planned >= share * (jobs.size() + 1);
        if (size.documents() > 0 && (full || !limit.allows(size.plus(entry.size())))) {
          jobs.add(job(first, size, indexed));
          size = ShardSize.EMPTY;
          if (jobs.size() == most) {
            start = entry.place();
            return jobs;
          }
        }
        first = size.documents() == 0 ? entry.place() : first;
        size = size.plus(entry.size());
        planned += limit.codec().memory(entry.size());
      }
    }
    if (size.documents() > 0) {
      jobs.add(job(first, size, indexed));
    }
    return jobs;
  }

  private Builds.Job job(Spool.Place first, ShardSize size, Predicate<Spool.Entry> indexed) {
    long id = firstId;
    long lastId = id + size.documents() - 1;
    firstId = lastId + 1;
    return new Builds.Job(size, cap, id, lastId, sink -> fill(sink, first, indexed, id, lastId));
  }

  private void fill(
      DocumentReader.Sink sink,
      Spool.Place first,
      Predicate<Spool.Entry> indexed,
      long id,
      long lastId)
      throws IOException {
    try (Spool.Reader entries = spool.read(first);
        InputStream texts = spool.texts(first)) {
      while (id <= lastId) {
        Spool.Entry entry = entries.next();
        if (indexed.test(entry)) {
          sink.add(entry.withId(id++), texts);
        } else {
          texts.skipNBytes(spool.bytes(entry));
        }
      }
    }
  }
}
