package dev.suffixd.engine.search;

import dev.suffixd.catalog.MemoryBudget;
import dev.suffixd.engine.cursor.Place;
import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.DocumentSet;
import dev.suffixd.shard.Ranges;
import java.nio.LongBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A shard's occurrences in document order. A key is a position and a needle.
 *
 * <p>There are two ways, with the same keys: locate all rows and sort them, or scan the text and
 * ask of each position's row whether a needle has it (the sparse layout, which has no rows,
 * compares the text itself). Scanning wins where hits are dense or few are wanted, and needs no
 * memory. If it has cost as much as sorting would, the hits were further on than expected, and the
 * rest is sorted.
 */
final class DocumentOrder implements HitFinder {
  private static final int MIN_WINDOW = 1 << 10;
  private static final int MAX_WINDOW = 1 << 16;
  private static final int MAX_SORTED = 1 << 30;
  private static final int SELECTED = 1 << 17;

  private final StepContext context;
  private final DocumentSet documents;
  private final Matched rows;
  private final long count;
  private long scanned;
  private @Nullable RangeStabber stabber;
  private @Nullable Sorted sorted;
  private long[] selected = new long[0];

  private record Sorted(long[] keys, int size, MemoryBudget.Reservation memory) {}

  DocumentOrder(StepContext context, Scope scope, Needles needles) {
    this.context = context;
    this.documents = scope.documents();
    this.rows = Matched.find(context, scope, needles);
    this.count = rows.count();
  }

  @Override
  public Hits next(long key, int most, long wanted) {
    if (sorted == null && shouldSort(wanted)) {
      sorted =
          context.memory().sorting().tryReserve(count * Long.BYTES).map(this::sort).orElse(null);
    }
    if (sorted != null) {
      return read(sorted.keys(), sorted.size(), key, most);
    }
    if (rows instanceof MatchedBlocks blocks) {
      return blocks.scan(window(key, most), key, most);
    }
    return context.suffixArray().hasRows() ? scan(key, most) : select(key, most);
  }

  /** Goes through all rows for the next few keys, where a layout cannot scan. */
  private Hits select(long key, int most) {
    if (selected.length == 0 || (selected.length == SELECTED && key >= selected[SELECTED - 1])) {
      LongBuffer least = LongBuffer.allocate(2 * SELECTED);
      long[] bound = {Long.MAX_VALUE};
      rows.forEach((needle, position) -> {
        long next = Hits.key(position, needle);
        if (next >= key && next < bound[0] && !least.put(next).hasRemaining()) {
          Arrays.sort(least.array());
          bound[0] = least.position(SELECTED).get(SELECTED);
        }
      });
      Arrays.sort(least.array(), 0, least.position());
      selected = Arrays.copyOf(least.array(), Math.min(SELECTED, least.position()));
    }
    boolean more = selected.length == SELECTED;
    Hits hits = read(selected, more ? SELECTED - 1 : selected.length, key, most);
    hits.next = more && hits.next == Place.END ? selected[SELECTED - 1] : hits.next;
    return hits;
  }

  private boolean shouldSort(long wanted) {
    long cost = count * context.text().positionCost();
    if (rows instanceof MatchedBlocks blocks && !blocks.scansEvenly()) {
      return count <= MAX_SORTED;
    }
    if (rows instanceof MatchedRows && !context.suffixArray().hasRows()) {
      return count <= MAX_SORTED && Math.min(count, wanted) >= Math.min(count, SELECTED);
    }
    return count <= MAX_SORTED
        && cost < documents.symbols()
        && (cost <= scanned || cost <= symbolsFor(wanted));
  }

  /** Returns how much text holds some occurrences, if they are spread evenly. */
  private long symbolsFor(long occurrences) {
    return (long) (documents.symbols() * Math.min(1, (double) occurrences / Math.max(1, count)));
  }

  private Sorted sort(MemoryBudget.Reservation memory) {
    try {
      LongBuffer found = LongBuffer.allocate((int) count);
      rows.forEach((needle, position) -> found.put(Hits.key(position, needle)));
      Arrays.sort(found.array(), 0, found.position());
      return new Sorted(found.array(), found.position(), memory);
    } catch (RuntimeException | Error e) {
      memory.close();
      throw e;
    }
  }

  private static Hits read(long[] keys, int size, long key, int most) {
    Hits hits = new Hits(most);
    int found = Arrays.binarySearch(keys, 0, size, key);
    for (int i = found < 0 ? ~found : found; i < size; i++) {
      long next = keys[i];
      if (!hits.add(next, Hits.second(next), Hits.first(next))) {
        break;
      }
    }
    return hits;
  }

  /** Returns the text to scan next, and counts it as scanned. */
  private Ranges window(long key, int most) {
    int symbols = Math.clamp(Math.max(symbolsFor(most), scanned / 8), MIN_WINDOW, MAX_WINDOW);
    Ranges window = documents.rangesFrom(Hits.first(key), symbols, context.documents());
    scanned += window.symbols();
    context.monitor().worked(window.symbols());
    return window;
  }

  private Hits scan(long key, int most) {
    if (stabber == null) {
      stabber = new RangeStabber(((MatchedRows) rows).ranges());
    }
    Ranges window = window(key, most);
    int[] windowRows = context.suffixArray().rows(window);
    Hits hits = new Hits(most);
    for (int range = 0, at = 0; range < window.size(); range++) {
      for (int position = window.start(range); position < window.end(range); position++) {
        for (int i = 0, found = stabber.find(windowRows[at++]); i < found; i++) {
          long next = Hits.key(position, stabber.found(i));
          if (next >= key && !hits.add(next, stabber.found(i), position)) {
            return hits;
          }
        }
      }
      hits.next = Hits.key(window.end(range), 0);
    }
    return hits;
  }

  @Override
  public void release() {
    if (sorted != null) {
      sorted.memory().close();
      sorted = null;
    }
  }
}
