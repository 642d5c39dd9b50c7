package dev.suffixd.cli.command;

import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.Occurrence;
import dev.suffixd.client.Occurrences;
import dev.suffixd.client.Order;
import dev.suffixd.client.Query;
import dev.suffixd.client.StopReason;
import dev.suffixd.client.SuffixdClient;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.function.ObjIntConsumer;

/**
 * Locates any number of patterns as if in one call. Those that need several calls are asked for one
 * after another in index order, and side by side, to be merged, in document order.
 */
final class Locator {
  static final long NO_LIMIT = Long.MAX_VALUE;

  private static final Comparator<Head> DOCUMENT_ORDER =
      Comparator.<Head>comparingLong(head -> head.hit().document().id())
          .thenComparingLong(head -> head.hit().start())
          .thenComparingInt(Head::firstPattern);

  private final SuffixdClient client;
  private final String version;
  private final LocateOptions options;
  private final long limit;
  private long sent;
  private OptionalLong total = OptionalLong.of(0);
  private boolean stopped;

  /** A call's next occurrence, the others, and the place of its first pattern among all. */
  private record Head(
      Occurrence hit, Occurrences call, Iterator<Occurrence> rest, int firstPattern) {}

  /** Makes one for a single run. The index must be named with its version, as {@code docs@7}. */
  Locator(SuffixdClient client, String version, LocateOptions options, long limit) {
    this.client = client;
    this.version = version;
    this.options = options;
    this.limit = limit;
  }

  /** Gives the sink each occurrence, with its pattern's place in the query. */
  void run(Query query, Order order, ObjIntConsumer<Occurrence> sink) {
    List<Occurrences> calls = new ArrayList<>();
    PriorityQueue<Head> heads = new PriorityQueue<>(DOCUMENT_ORDER);
    try {
      int firstPattern = 0;
      for (Query part : query.split()) {
        LocateOptions ordered = options.withOrder(order);
        Occurrences call =
            client.locate(
                version, part, limit == NO_LIMIT ? ordered : ordered.withLimit(limit - sent));
        calls.add(call);
        total =
            call.hasTotals()
                ? OptionalLong.of(total.orElseThrow() + call.total())
                : OptionalLong.empty();
        advance(call, call.iterator(), firstPattern, heads);
        firstPattern += part.patterns().size();
        if (order == Order.INDEX) {
          drain(heads, sink);
          calls.removeLast().close();
        }
      }
      drain(heads, sink);
      stopped |= !heads.isEmpty();
    } finally {
      calls.forEach(Occurrences::close);
    }
  }

  /** Returns how many occurrences the sink got. */
  long sent() {
    return sent;
  }

  /** Returns how many there are, whatever the limit, if the patterns are exact. */
  OptionalLong total() {
    return total;
  }

  /** Tells whether the limit kept any from the sink. */
  boolean stopped() {
    return stopped;
  }

  private void drain(PriorityQueue<Head> heads, ObjIntConsumer<Occurrence> sink) {
    while (sent < limit && !heads.isEmpty()) {
      Head head = heads.remove();
      sink.accept(head.hit(), head.firstPattern() + head.hit().pattern());
      sent++;
      advance(head.call(), head.rest(), head.firstPattern(), heads);
    }
  }

  private void advance(
      Occurrences call, Iterator<Occurrence> rest, int firstPattern, PriorityQueue<Head> heads) {
    if (rest.hasNext()) {
      heads.add(new Head(rest.next(), call, rest, firstPattern));
    } else {
      stopped |= call.summary().stopReason() == StopReason.LIMIT;
    }
  }
}
