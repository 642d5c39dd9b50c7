package dev.suffixd.succinct;

import static dev.suffixd.succinct.RankedBits.LINE_BITS;
import static dev.suffixd.succinct.RankedBits.WORDS;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Objects;

/**
 * A balanced sequence of parentheses under a range min-max tree (Sadakane and Navarro; Ocker
 * 2.6.2). The <em>excess</em> at a position is the opening less the closing parentheses before it,
 * so at an opening one it is the number of pairs around it. It must stay below 2^31.
 *
 * <p>Every operation on a tree looks for a lower excess than it starts from, so the maxima are
 * never read and not stored. A search over a distance d takes O(log d) and most stay in one cache
 * line.
 *
 * <p>Space: 1.26 bits a parenthesis. Format: {@link RankedBits} with a one for each opening
 * parenthesis, then a {@link MinimaTree} whose blocks are its lines, both of their ends included.
 */
public final class BalancedParentheses {
  /** No such parenthesis. */
  public static final long NONE = -1;

  /** Most searches end within so many parentheses. */
  private static final int REACH = 96;

  private final MemorySegment segment;
  private final RankedBits bits;
  private final MinimaTree minima;

  private BalancedParentheses(MemorySegment segment) {
    this.bits = RankedBits.open(segment);
    this.segment = segment.asSlice(0, bytes(length()));
    this.minima =
        new MinimaTree(
            this.segment.asSlice(RankedBits.bytes(length())), RankedBits.lines(length()));
  }

  /** Reads the parentheses that start {@code segment}. */
  public static BalancedParentheses open(MemorySegment segment) {
    return new BalancedParentheses(segment);
  }

  /** Starts a sequence of {@code length} closing parentheses. */
  public static Builder builder(long length, Arena arena) {
    return new Builder(length, arena.allocate(bytes(length), Bits.LINE));
  }

  private static long bytes(long length) {
    return RankedBits.bytes(length) + MinimaTree.bytes(RankedBits.lines(length));
  }

  /** Returns the bytes that {@link #open} reads. */
  public MemorySegment segment() {
    return segment;
  }

  /** Returns the number of parentheses. */
  public long length() {
    return bits.length();
  }

  /** Tells whether the parenthesis at {@code 0 <= position < length()} opens. */
  public boolean isOpen(long position) {
    return bits.get(position);
  }

  /** Returns the opening parentheses before {@code 0 <= position <= length()}. O(1). */
  public long rank(long position) {
    return bits.rank(position);
  }

  /** Returns the position of the opening parenthesis that has {@code rank} others before it. */
  public long select(long rank) {
    return bits.select(rank);
  }

  /** Replaces each of the first {@code count} ranks by its {@link #select}. The misses overlap. */
  public void select(long[] ranks, int count) {
    bits.select(ranks, count);
  }

  /**
   * Returns {@link #select} of a rank, given a position with {@code before <= rank} opening
   * parentheses before it. That is quicker if the two are near.
   */
  public long selectFrom(long position, long before, long rank) {
    long found = Long.expand(1L << (rank - before), window(position));
    return rank - before < Long.SIZE && found != 0
        ? position + Long.numberOfTrailingZeros(found)
        : select(rank);
  }

  /**
   * Loads what searches from the first {@code count} positions are likely to read next, so that
   * those cache misses overlap: the lines on both sides, and the lowest minima.
   */
  public void load(long[] positions, int count) {
    long[] loaded = new long[count];
    for (int i = 0; i < count; i++) {
      long left = Math.max(positions[i] - REACH, 0) / LINE_BITS;
      long right = Math.min(positions[i] + REACH, length()) / LINE_BITS;
      loaded[i] = bits.before(left) + bits.before(right) + minima.get(left);
    }
  }

  /** Returns the 64 parentheses from a position on. Those past the end close. */
  long window(long position) {
    long word = position >>> 6;
    long next = (word + 1) * Long.SIZE < length() ? word(word + 1) : 0;
    return word(word) >>> position | next << 1 << ~position;
  }

  private long word(long word) {
    return bits.word(word / WORDS, (int) (word % WORDS));
  }

  /** Returns the excess before {@code 0 <= position <= length()}. O(1). */
  public long excess(long position) {
    return 2 * bits.rank(position) - position;
  }

  /** Returns the match of an opening parenthesis. */
  public long findClose(long open) {
    long excess = excess(open);
    return forward(open + 1, excess + 1, excess) - 1;
  }

  /** Returns the match of a closing parenthesis. */
  public long findOpen(long close) {
    long excess = excess(close);
    return backward(close, excess, excess - 1);
  }

  /** Returns where the nearest pair around an opening parenthesis opens, or {@link #NONE}. */
  public long enclose(long open) {
    long excess = excess(open);
    return excess == 0 ? NONE : backward(open, excess, excess - 1);
  }

  /**
   * Returns where the lowest common ancestor of two opening parentheses opens, which may be one of
   * them, or {@link #NONE} if no pair has both.
   */
  public long lca(long a, long b) {
    long first = Math.min(a, b);
    long inside = minExcess(first + 1, Math.max(a, b) + 1);
    return inside == 0 ? NONE : backward(first, inside - 1);
  }

  /**
   * The range-restricted enclose of Ohlebusch and Gog, for opening parentheses {@code i < j}.
   * Returns the first one after the match of i whose pair is around j, or {@link #NONE}.
   */
  public long rrEnclose(long i, long j) {
    long outermost =
        j - i < Long.SIZE
            ? backwardBy(
                j, 2L * Long.bitCount(window(i) & Bits.below(j - i)) - (j - i) + deepestDrop(i, j))
            : backward(j, minExcess(i, j));
    return outermost == i || outermost == j ? NONE : outermost;
  }

  /** Returns the first position from {@code from} on with an excess of at most {@code target}. */
  public long forward(long from, long target) {
    return forward(from, excess(from), target);
  }

  /**
   * Returns the first position after {@code from} whose excess is lower by {@code drop >= 1}. If
   * that is near, it takes no rank.
   */
  public long forwardBy(long from, long drop) {
    int count = Drops.first(window(from), drop);
    if (count > 0) {
      return Objects.checkIndex(from + count, length() + 1);
    }
    long excess = excess(from);
    return forward(from, excess, excess - drop);
  }

  private long forward(long from, long excess, long target) {
    if (excess <= target) {
      return from;
    }
    long line = from / LINE_BITS;
    long found = forwardInLine(line, (int) (from - line * LINE_BITS), excess - target);
    if (found == NONE) {
      line = minima.nearest(line, 1, target);
      found = forwardInLine(line, 0, excessAtLine(line) - target);
    }
    return Objects.checkIndex(found, length() + 1);
  }

  private long forwardInLine(long line, int from, long drop) {
    int skipped = from & 63;
    for (int index = from >>> 6; index < WORDS && drop > 0; index++) {
      long word = bits.word(line, index) >>> skipped;
      int count = Drops.first(word | ~(-1L >>> skipped), drop);
      if (count > 0) {
        return (line * WORDS + index) * Long.SIZE + skipped + count;
      }
      drop += 2L * Long.bitCount(word) - (Long.SIZE - skipped);
      skipped = 0;
    }
    return NONE;
  }

  /**
   * Returns the last position up to {@code from} with an excess of at most {@code target}. From an
   * opening parenthesis, that is its ancestor with so many pairs around it.
   */
  public long backward(long from, long target) {
    return backward(from, excess(from), target);
  }

  /**
   * Returns the last position up to {@code from} whose excess is lower by {@code drop}, or more.
   */
  public long backwardBy(long from, long drop) {
    if (drop <= 0) {
      return from;
    }
    int count = from < Long.SIZE ? 0 : Drops.first(~Long.reverse(window(from - Long.SIZE)), drop);
    if (count > 0) {
      return from - count;
    }
    long excess = excess(from);
    return backward(from, excess, excess - drop);
  }

  private long backward(long from, long excess, long target) {
    if (excess <= target) {
      return from;
    }
    long line = (from - 1) / LINE_BITS;
    long found = backwardInLine(line, (int) (from - line * LINE_BITS), excess - target);
    if (found == NONE) {
      line = minima.nearest(line, -1, target);
      found = backwardInLine(line, LINE_BITS, excessAtLine(line + 1) - target);
    }
    return Objects.checkIndex(found, length());
  }

  /** Read backwards, it is the opening parentheses that drop the excess. */
  private long backwardInLine(long line, int from, long drop) {
    int skipped = -from & 63;
    for (int index = (from - 1) >> 6; index >= 0 && drop > 0; index--) {
      long word = bits.word(line, index) << skipped;
      int count = Drops.first(~Long.reverse(word), drop);
      if (count > 0) {
        return (line * WORDS + index + 1) * Long.SIZE - skipped - count;
      }
      drop += Long.SIZE - skipped - 2L * Long.bitCount(word);
      skipped = 0;
    }
    return NONE;
  }

  /** Returns the least excess at the positions {@code from <= to}, both included. */
  public long minExcess(long from, long to) {
    Objects.checkFromToIndex(from, to, length());
    long first = from / LINE_BITS;
    long last = to / LINE_BITS;
    int start = (int) (from - first * LINE_BITS);
    int end = (int) (to - last * LINE_BITS);
    if (first == last) {
      return minInLine(first, start, end, excess(from));
    }
    long least = minima.least(first + 1, last);
    if (minima.get(first) < least) {
      least = Math.min(least, minInLine(first, start, LINE_BITS, excess(from)));
    }
    if (minima.get(last) < least) {
      least = Math.min(least, minInLine(last, 0, end, excessAtLine(last)));
    }
    return least;
  }

  /** Returns how far {@link #minExcess} is below the excess at {@code from}. */
  public long deepestDrop(long from, long to) {
    return to - from >= 0 && to - from < Long.SIZE
        ? Drops.deepest(window(from) | -1L << (to - from))
        : excess(from) - minExcess(from, to);
  }

  private long minInLine(long line, int from, int to, long excess) {
    long least = excess;
    for (int at = from; at < to; ) {
      int count = Math.min(to - at, Long.SIZE - (at & 63));
      long word = bits.word(line, at >>> 6) >>> at | ~(-1L >>> -count);
      least = Math.min(least, excess - Drops.deepest(word));
      excess += count - 2L * Long.bitCount(~word);
      at += count;
    }
    return least;
  }

  private long excessAtLine(long line) {
    return 2 * bits.before(line) - line * LINE_BITS;
  }

  RankedBits bits() {
    return bits;
  }

  /** Takes the opening parentheses, in any order. */
  public static final class Builder {
    private final MemorySegment segment;
    private final RankedBits.Builder bits;

    private Builder(long length, MemorySegment segment) {
      this.segment = segment;
      this.bits = new RankedBits.Builder(length, segment);
    }

    /** Makes the parenthesis at {@code position} an opening one. */
    public void set(long position) {
      bits.set(position);
    }

    /** Makes the parentheses at {@code positions[0, count)} opening ones. */
    public void set(long[] positions, int count) {
      bits.set(positions, count);
    }

    /**
     * Returns the sequence. The builder must not be used again.
     *
     * @throws IllegalStateException if the parentheses are not balanced
     */
    public BalancedParentheses build() {
      long length = bits.build().length();
      BalancedParentheses built = new BalancedParentheses(segment);
      long lines = RankedBits.lines(length);
      built.minima.fill(
          lines,
          line -> {
            int end = (int) Math.min(LINE_BITS, length - line * LINE_BITS);
            return built.minInLine(line, 0, end, built.excessAtLine(line));
          });
      if (built.excess(length) != 0 || built.minima.least(0, lines) < 0) {
        throw new IllegalStateException("the parentheses are not balanced");
      }
      return built;
    }
  }
}
