package dev.suffixd.bench.subjects;

import dev.suffixd.client.Document;
import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.OccurrenceBatch;
import dev.suffixd.client.Order;
import dev.suffixd.client.Query;
import java.time.Duration;
import java.util.Iterator;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The occurrences of a pattern with no lines, which the Java SDK reads in batches.
 *
 * @param limit a stream is cancelled at the first batch after this time
 */
public record HitStream(KernelServer server, String pattern, Order order, Duration limit) {
  /** One reading of the stream, to its end or to the limit. */
  public record Pass(long hits, long sumOfStarts, double millis, boolean complete) {}

  /**
   * What a stream held.
   *
   * @param hash of every document's name and start, whatever their order
   * @param sorted whether the hits came by document, and then by start
   */
  public record Content(Pass pass, long hash, boolean sorted) {}

  /** Reads every start. */
  public Pass time() {
    return read(_ -> {});
  }

  /** Also reads every document, which is too slow to be part of a timed pass. */
  public Content inspect() {
    Inspector inspector = new Inspector();
    Pass pass = read(inspector);
    return new Content(pass, inspector.hash, inspector.sorted);
  }

  private Pass read(Consumer<OccurrenceBatch> inspector) {
    long hits = 0;
    long sum = 0;
    long began = System.nanoTime();
    try (Stream<OccurrenceBatch> stream =
        server.locate(Query.of(pattern), LocateOptions.DEFAULT.withOrder(order)).batches()) {
      Iterator<OccurrenceBatch> batches = stream.iterator();
      boolean inTime = true;
      while (inTime && batches.hasNext()) {
        OccurrenceBatch batch = batches.next();
        inspector.accept(batch);
        hits += batch.size();
        for (int start : batch.starts()) {
          sum += start;
        }
        inTime = System.nanoTime() - began < limit.toNanos();
      }
      return new Pass(hits, sum, (System.nanoTime() - began) / 1e6, inTime);
    }
  }

  private static final class Inspector implements Consumer<OccurrenceBatch> {
    private long hash;
    private boolean sorted = true;
    private long lastDocument = -1;
    private int lastStart;

    @Override
    public void accept(OccurrenceBatch batch) {
      Document[] documents = batch.documents();
      int[] starts = batch.starts();
      for (int i = 0; i < starts.length; i++) {
        long id = documents[i].id();
        sorted &= id > lastDocument || (id == lastDocument && starts[i] > lastStart);
        lastDocument = id;
        lastStart = starts[i];
        long mixed =
            ((long) documents[i].name().hashCode() << 32 | starts[i]) * 0x9e3779b97f4a7c15L;
        hash += mixed ^ (mixed >>> 32);
      }
    }
  }
}
