package dev.suffixd.client;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The occurrences of a query that takes several calls, as if from one. In index order its parts are
 * read one after another. In document order they are read together and merged.
 */
final class SplitLocate implements Pages<Occurrence>, Occurrences.Totals {
  private static final Comparator<Part> DOCUMENT_ORDER =
      Comparator.<Part>comparingLong(part -> part.batch().documentId(part.hits().position()))
          .thenComparingInt(part -> part.batch().start(part.hits().position()))
          .thenComparingInt(Part::number);

  private final Connection connection;
  private final Connection timed;
  private final List<Query> parts;
  private final int[] firstPatterns;
  private final LocateOptions options;
  private final boolean merged;
  private final String digest;
  private final List<Part> open = new ArrayList<>();
  private final Queue<Pages<?>> calls = new ConcurrentLinkedQueue<>();
  private final Map<Integer, List<Long>> totals = new HashMap<>();
  private String index;
  private long left;
  private boolean begun;
  private volatile boolean closed;

  /** A part of the query, and its occurrences. */
  private record Part(int number, Results<Occurrence> hits) {
    OccurrenceBatch batch() {
      return (OccurrenceBatch) hits.items();
    }
  }

  SplitLocate(Connection connection, String index, List<Query> parts, LocateOptions options) {
    this.connection = connection;
    this.timed = connection.started();
    this.index = index;
    this.parts = parts;
    this.options = options;
    this.merged = options.message.getOrder() == dev.suffixd.v1.Order.ORDER_DOCUMENT;
    this.digest = SplitCursor.digest(parts, merged);
    this.left = options.window.limitWithSkipped().orElse(Long.MAX_VALUE);
    this.firstPatterns = new int[parts.size()];
    for (int i = 1; i < parts.size(); i++) {
      firstPatterns[i] = firstPatterns[i - 1] + parts.get(i - 1).patterns().size();
    }
  }

  /** The first page is empty, so that every occurrence has a token before it. */
  @Override
  public Page<Occurrence> next() {
    OccurrenceBatch.Builder batch = new OccurrenceBatch.Builder();
    if (open.isEmpty()) {
      SplitCursor start = start();
      start.cursors().forEach(cursor -> open(start.first() + open.size(), cursor));
      return page(batch, null);
    }
    Queue<Part> heads = heads();
    if (heads.isEmpty() || left == 0) {
      return page(batch, heads.isEmpty() && !limited() ? StopReason.COMPLETE : StopReason.LIMIT);
    }
    // Stops as soon as any part's page runs out, because that part's next occurrence may sort
    // before all the remaining ones.
    for (boolean more = true; more && left > 0; left--) {
      Part head = heads.remove();
      batch.add(head.batch(), head.hits().take(), firstPatterns[head.number()]);
      more = head.hits().position() < head.batch().size();
      if (more) {
        heads.add(head);
      }
    }
    return page(batch, null);
  }

  @Override
  public boolean hasTotals() {
    return !totals.isEmpty();
  }

  @Override
  public List<Long> totals() {
    return IntStream.range(0, parts.size())
        .mapToObj(part -> totals.computeIfAbsent(part, this::count))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public void close() {
    closed = true;
    closeCalls();
  }

  private SplitCursor start() {
    ByteString token = options.window.cursor().token;
    int atOnce = merged ? parts.size() : 1;
    return token.isEmpty()
        ? new SplitCursor(digest, 0, Collections.nCopies(atOnce, Cursor.START))
        : SplitCursor.parse(token, digest, parts.size(), atOnce);
  }

  /** Waits for the next occurrence of each open part, and returns those that have one. */
  private Queue<Part> heads() {
    Queue<Part> heads = new PriorityQueue<>(DOCUMENT_ORDER);
    while (true) {
      open.stream().filter(part -> part.hits().advance()).forEach(heads::add);
      int next = open.get(0).number() + open.size();
      if (!heads.isEmpty() || next == parts.size() || limited()) {
        return heads;
      }
      closeCalls();
      open.clear();
      open(next, Cursor.START);
    }
  }

  /** Tells whether the limit cut one of the open parts short. They must have been read. */
  private boolean limited() {
    return open.stream().anyMatch(part -> part.hits().summary().stopReason() == StopReason.LIMIT);
  }

  private void open(int number, Cursor cursor) {
    Window window = options.window.withCursor(cursor);
    LocateProtocol protocol = new LocateProtocol(parts.get(number), options);
    CursorPages<?, ?, Occurrence> call =
        new CursorPages<>(
            timed, protocol, index, window.limit().isPresent() ? window.withLimit(left) : window);
    if (begun) {
      call.resumeFromTheStart();
    }
    calls.add(call);
    if (closed) {
      closeCalls();
    }
    Results<Occurrence> hits = new Results<>(call, cursor);
    open.add(new Part(number, hits));
    index = Wire.pinned(index, hits.version());
    begun = true;
    if (protocol.hasTotals()) {
      totals.put(number, protocol.totals());
    }
  }

  private List<Long> count(int part) {
    try (Occurrences none =
        Occurrences.open(
            connection, index, parts.get(part), options.withCursor(Cursor.START).withLimit(0))) {
      return none.totals();
    }
  }

  private Page<Occurrence> page(OccurrenceBatch.Builder batch, @Nullable StopReason end) {
    Part first = open.get(0);
    List<Cursor> cursors = open.stream().map(part -> part.hits().place()).toList();
    return new Page<>(
        first.hits().version(),
        batch.build(),
        new SplitCursor(digest, first.number(), cursors).token(),
        end);
  }

  private void closeCalls() {
    for (Pages<?> call = calls.poll(); call != null; call = calls.poll()) {
      call.close();
    }
  }
}
