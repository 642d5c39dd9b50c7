package dev.suffixd.catalog.write;

import dev.suffixd.shard.ShardSize;
import dev.suffixd.shard.read.DocumentReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** Cuts the documents that need indexing into shards of about equal size. */
final class ShardPlan {
  private final Spool spool;
  private final Changes changes;
  private final long cap;

  ShardPlan(Spool spool, Changes changes, long cap) {
    this.cap = cap;
    this.spool = spool;
    this.changes = changes;
  }

  /**
   * Returns one job if one shard is enough, since that is fastest to query. Otherwise it aims at a
   * multiple of {@code threads}, so that no thread idles at the end. It leaves some slack in each
   * shard, since a shard can only end where a document ends.
   */
  List<Builds.Job> jobs(ShardLimit limit, int threads, long firstId) throws IOException {
    ShardSize total = changes.size();
    long shards = limit.shardsFor(total);
    if (shards > 1) {
      shards = Math.ceilDiv(shards + shards / 16, threads) * threads;
    }
    double share = (double) limit.codec().memory(total) / Math.max(1, shards);
    List<Builds.Job> jobs = new ArrayList<>();
    Spool.Place first = Spool.Place.START;
    ShardSize size = ShardSize.EMPTY;
    long planned = 0;
    try (Spool.Reader entries = spool.read(first)) {
      while (entries.hasNext()) {
        Spool.Entry entry = entries.next();
        if (!changes.needsIndexing(entry)) {
          continue;
        }
        boolean full = jobs.size() + 1 < shards && planned >= share * (jobs.size() + 1);
        if (size.documents() > 0 && (full || !limit.allows(size.plus(entry.size())))) {
          jobs.add(job(first, size, firstId));
          firstId += size.documents();
          size = ShardSize.EMPTY;
        }
        first = size.documents() == 0 ? entry.place() : first;
        size = size.plus(entry.size());
        planned += limit.codec().memory(entry.size());
      }
    }
    if (size.documents() > 0) {
      jobs.add(job(first, size, firstId));
    }
    return jobs;
  }

  private Builds.Job job(Spool.Place first, ShardSize size, long firstId) {
    long lastId = firstId + size.documents() - 1;
    return new Builds.Job(size, cap, firstId, lastId, sink -> fill(sink, first, firstId, lastId));
  }

  private void fill(DocumentReader.Sink sink, Spool.Place first, long id, long lastId)
      throws IOException {
    try (Spool.Reader entries = spool.read(first);
        InputStream texts = spool.texts(first)) {
      while (id <= lastId) {
        Spool.Entry entry = entries.next();
        if (changes.needsIndexing(entry)) {
          sink.add(entry.withId(id++), texts);
        } else {
          texts.skipNBytes(spool.bytes(entry));
        }
      }
    }
  }
}
