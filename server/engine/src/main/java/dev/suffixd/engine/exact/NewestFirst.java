package dev.suffixd.engine.exact;

import dev.suffixd.engine.cursor.Place;
import dev.suffixd.engine.step.MemoryReservation;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.Bisection;
import java.util.Arrays;

/**
 * A shard's occurrences in document order backward. A key counts down from the end of the shard.
 *
 * <p>It reads windows of the text forward, each before the last and twice as long, and holds one
 * window's hits. If they do not fit in the query memory, it keeps the last of them.
 */
public final class NewestFirst implements HitFinder {
  private static final int FIRST_WINDOW = 1 << 12;
  private static final int BATCH = 1 << 10;

  /** A scan reads up to so many positions for a batch, however few hits it is asked for. */
  private static final int MOST_ASKED = Scan.MAX_WINDOW;

  /** A hit's forward key, then its length and mismatches. */
  private static final int WORDS = 2;

  private static final int MOST_WORDS = 1 << 30;

  private final StepContext context;
  private final HitFinder forward;
  private final long top;
  private final MemoryReservation memory;
  private long[] held = new long[WORDS * BATCH];
  private int size;

  /** All hits with the forward keys {@code [from, bound)} are held. */
  private long from;

  private long bound;
  private long window = FIRST_WINDOW;
  private long found;

  /** Takes a finder in document order. */
  public NewestFirst(StepContext context, HitFinder forward) {
    this.context = context;
    this.forward = forward;
    this.top = Hits.key(context.documents().start(context.documents().count()), 0);
    this.memory = new MemoryReservation(context.memory().sorting());
  }

  @Override
  public Hits next(long key, long until, int most, long wanted) {
    long below = top - key;
    if (below <= from || below > bound) {
      load(below, wanted);
    }
    Hits hits = Hits.measured(Math.min(most, size / WORDS + 1));
    int at = WORDS * (Bisection.first(0, size / WORDS, hit -> held[hit * WORDS] >= below) - 1);
    while (at >= 0
        && hits.addMeasured(
            top - 1 - held[at], held[at], Hits.first(held[at + 1]), Hits.second(held[at + 1]))) {
      at -= WORDS;
    }
    if (at < 0) {
      hits.next = from == 0 ? Place.END : top - from;
    }
    return hits;
  }

  private void load(long below, long wanted) {
    bound = below;
    from = Hits.key((int) Math.max(0, Hits.first(below) - window), 0);
    int most = Math.clamp(size / WORDS, 1, MOST_ASKED);
    size = 0;
    window *= 2;
    // The batches grow, so that a finder does not read far past a short window.
    for (long key = from; key != Place.END && key < below; most = Math.min(2 * most, MOST_ASKED)) {
      Hits hits = forward.next(key, ALL, most, Math.min(wanted, 2 * found + most));
      for (int i = 0; i < hits.size && Hits.key(hits.positions[i], hits.needles[i]) < below; i++) {
        add(
            Hits.key(hits.positions[i], hits.needles[i]),
            Hits.key(hits.length(i), hits.mismatches(i)));
      }
      key = hits.next;
    }
    context.monitor().worked(size / WORDS);
  }

  private void add(long key, long measures) {
    if (size == held.length && !grow()) {
      size /= 2;
      System.arraycopy(held, size, held, 0, size);
      from = held[0];
      window = 1L + Hits.first(key) - Hits.first(from);
    }
    held[size++] = key;
    held[size++] = measures;
    found++;
  }

  private boolean grow() {
    long bytes = (long) size * Long.BYTES;
    if (!memory.tryAdd(bytes) || size == MOST_WORDS) {
      var _ = memory.tryAdd(-bytes);
      return false;
    }
    held = Arrays.copyOf(held, 2 * size);
    return true;
  }

  @Override
  public long[] cuts(long key, double hitNanos) {
    return Slices.NONE;
  }

  @Override
  public HitFinder copy(StepContext other) {
    return new NewestFirst(other, forward.copy(other));
  }

  @Override
  public void release() {
    forward.release();
    memory.clear();
  }
}
