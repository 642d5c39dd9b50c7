package dev.suffixd.shard.read;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.index.Ranges;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.Workspace;
import dev.suffixd.succinct.Internal;
import dev.suffixd.succinct.RankedBits;
import java.lang.foreign.Arena;
import org.jspecify.annotations.Nullable;

/**
 * The mask of the rows that lie in some documents of a shard. With it, counting the live rows of a
 * range is two ranks.
 *
 * <p>Space: 1.2 bits a row, outside the heap, freed by the garbage collector. A mask is derived
 * from the empty mask, the full mask or an earlier mask, whichever is closest. That visits every
 * position of the documents in which the two differ. If the layout cannot look up a position's row
 * quickly, the suffix array is scanned instead.
 */
@Internal
public final class LiveRowMask {
  private static final int WINDOW = 1 << 16;

  /** Passing this many rows of a mask costs about as much as visiting one position. */
  private static final int ROWS_PER_STEP = 256;

  private final DocumentSet documents;
  private final RankedBits rows;

  private LiveRowMask(DocumentSet documents, RankedBits rows) {
    this.documents = documents;
    this.rows = rows;
  }

  /** Returns the size of a mask for a shard. */
  public static long bytes(Shard shard) {
    return RankedBits.bytes(shard.suffixArray().length());
  }

  /** Returns the cost of {@link #derive}, in units of the time to visit one position. */
  public static long cost(Shard shard, DocumentSet documents, @Nullable LiveRowMask earlier) {
    long visits = Math.min(documents.symbols(), shard.size().symbols() - documents.symbols());
    if (earlier != null) {
      visits =
          Math.min(visits, documents.difference(earlier.documents, shard.documents()).symbols());
    }
    if (visits > 0 && !shard.suffixArray().hasRows()) {
      visits = shard.suffixArray().length();
    }
    return visits + shard.suffixArray().length() / ROWS_PER_STEP;
  }

  /** Returns the mask of {@code documents}, from another of the same shard if that is faster. */
  public static LiveRowMask derive(
      Shard shard, DocumentSet documents, @Nullable LiveRowMask earlier, Monitor monitor) {
    DocumentTable table = shard.documents();
    RankedBits.Builder rows;
    DocumentSet flipped = documents;
    if (earlier != null && cost(shard, documents, earlier) < cost(shard, documents, null)) {
      rows = earlier.rows.toBuilder(Arena.ofAuto());
      flipped = documents.difference(earlier.documents, table);
    } else {
      rows = RankedBits.builder(shard.suffixArray().length(), Arena.ofAuto());
      if (2 * documents.symbols() > shard.size().symbols()) {
        rows.flipAll();
        flipped = documents.complement(table);
      }
    }
    for (int document = flipped.next(0); document >= 0; document = flipped.next(document + 1)) {
      rows.flip(document);
    }
    if (shard.suffixArray().hasRows()) {
      flipByPosition(shard, flipped, rows, monitor);
    } else if (flipped.symbols() > 0) {
      flipByRow(shard, flipped, rows, monitor);
    }
    return new LiveRowMask(documents, rows.build());
  }

  private static void flipByPosition(
      Shard shard, DocumentSet flipped, RankedBits.Builder rows, Monitor monitor) {
    DocumentTable table = shard.documents();
    for (Ranges window = flipped.rangesFrom(0, WINDOW, table); window.size() > 0; ) {
      for (int row : shard.suffixArray().rows(window)) {
        rows.flip(row);
      }
      monitor.worked(window.symbols());
      window = flipped.rangesFrom(window.end(window.size() - 1), WINDOW, table);
    }
  }

  /** Marks the documents' positions, and tests each row's but the terminators'. */
  private static void flipByRow(
      Shard shard, DocumentSet flipped, RankedBits.Builder rows, Monitor monitor) {
    DocumentTable table = shard.documents();
    int length = shard.suffixArray().length();
    try (Workspace workspace = new Workspace()) {
      Ints marks = Ints.allocate(Math.ceilDiv(shard.size().rows(), Integer.SIZE), workspace);
      for (int document = flipped.next(0); document >= 0; document = flipped.next(document + 1)) {
        int end = table.end(document);
        for (int position = table.start(document); position < end; ) {
          int count = Math.min(end - position, Integer.SIZE - (position & 31));
          marks.set(position >>> 5, marks.get(position >>> 5) | -1 >>> -count << position);
          position += count;
        }
      }
      int[] positions = new int[Math.min(WINDOW, length)];
      for (int first = table.count(), count; first < length; first += count) {
        count = Math.min(WINDOW, length - first);
        for (int i = 0; i < count; i++) {
          positions[i] = first + i;
        }
        shard.suffixArray().positions(positions, count);
        for (int i = 0; i < count; i++) {
          if ((marks.get(positions[i] >>> 5) >>> positions[i] & 1) != 0) {
            rows.flip(first + i);
          }
        }
        monitor.worked(count);
      }
    }
  }

  /** Returns the live rows before {@code row}. O(1). */
  public int rank(int row) {
    return (int) rows.rank(row);
  }

  /** Returns the live row that has {@code rank} live rows before it. */
  public int select(int rank) {
    return (int) rows.select(rank);
  }

  /** Returns the live rows in a {@link RowRange}. O(1). */
  public int count(long range) {
    return rank(RowRange.end(range)) - rank(RowRange.start(range));
  }
}
