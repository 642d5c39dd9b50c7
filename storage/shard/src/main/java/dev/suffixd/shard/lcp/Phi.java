package dev.suffixd.shard.lcp;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.sort.CodedText;
import dev.suffixd.shard.sort.CommonPrefixes;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.succinct.LittleEndian;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * Computes LCP values by the Φ algorithm (Kärkkäinen, Manzini and Puglisi), in linear time. In text
 * order a value is at least the one before less 1, so each comparison goes on where the last one
 * stopped.
 *
 * <p>Every pass works on blocks, in which the random accesses stand alone so that their cache
 * misses overlap.
 */
final class Phi {
  private static final int BLOCK = 1024;
  private static final int REPORT = 256 * BLOCK;

  /** About how far into a suffix of ordinary text a comparison looks. */
  private static final int USUAL_REACH = 24;

  private final CodedText text;
  private final Ints positions;
  private final int length;
  private final Monitor monitor;
  private final int[] block = new int[BLOCK];
  private final int[] loaded = new int[BLOCK];

  Phi(SortedSuffixes suffixes, Monitor monitor) {
    this.text = suffixes.text();
    this.positions = suffixes.positions();
    this.length = suffixes.length();
    this.monitor = monitor;
  }

  /** Returns the LCP value of each position. */
  Ints byPosition(Arena arena) {
    Ints values = Ints.allocate(length, arena);
    int before = 0;
    for (int from = 0, count; from < length; from += count) {
      count = read(positions, from);
      before = link(values, count, before);
    }
    CommonPrefixes prefixes = new CommonPrefixes(text);
    int known = 0;
    for (int from = 0, count; from < length; from += count) {
      count = read(values, from);
      load(count);
      known = compare(prefixes, from, count, known);
      write(values, from, count);
    }
    return values;
  }

  /** Puts the values in row order. {@code byRow} may be the positions. */
  void toRows(Ints byPosition, Ints byRow) {
    for (int from = 0, count; from < length; from += count) {
      count = read(positions, from);
      gather(byPosition, count);
      write(byRow, from, count);
    }
  }

  /** Gives each position that of the row before its own: Φ. */
  private int link(Ints phi, int count, int before) {
    for (int i = 0; i < count; i++) {
      phi.set(block[i], before);
      before = block[i];
    }
    return before;
  }

  /** Only brings the text that the block is compared with into the cache. */
  private void load(int count) {
    for (int i = 0; i < count; i++) {
      int position = block[i];
      int ahead = Math.min(USUAL_REACH, length - 1 - position);
      loaded[i] = text.get(position) + text.get(position + ahead);
    }
  }

  private int compare(CommonPrefixes prefixes, int from, int count, int known) {
    for (int i = 0; i < count; i++) {
      int shared = prefixes.length(from + i, block[i], known);
      block[i] = shared;
      known = shared - Integer.signum(shared);
    }
    return known;
  }

  private void gather(Ints byPosition, int count) {
    for (int i = 0; i < count; i++) {
      block[i] = byPosition.get(block[i]);
    }
  }

  private int read(Ints source, int from) {
    if (from > 0 && from % REPORT == 0) {
      monitor.worked(REPORT);
    }
    int count = Math.min(BLOCK, length - from);
    source.read(from, count, block);
    return count;
  }

  private void write(Ints target, int from, int count) {
    MemorySegment.copy(
        block, 0, target.segment(), LittleEndian.INT, (long) from * Integer.BYTES, count);
  }
}
