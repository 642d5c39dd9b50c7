package dev.suffixd.shard.lcp;

import dev.suffixd.shard.sort.BuildWorkers;
import dev.suffixd.shard.sort.CodedText;
import dev.suffixd.shard.sort.CommonPrefixes;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.shard.sort.Transform;
import java.lang.foreign.Arena;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Computes LCP values by the Φ algorithm (Kärkkäinen, Manzini and Puglisi), in linear time. A
 * position's <em>reach</em>, itself plus its value, never falls in text order, so each comparison
 * goes on where the last one stopped. Where Φ only steps on by one the reach stays, unless the
 * value was 0, and no text is read. The reach also stays at a row within a run of the {@link
 * Transform}. So if that is known, Φ is not even stored for most rows.
 *
 * <p>Every pass works on blocks, in which the random accesses stand alone so that their cache
 * misses overlap. An instance does one part of a pass.
 */
final class Phi {
  private static final int BLOCK = 1024;

  /** About how far into a suffix of ordinary text a comparison looks. */
  private static final int USUAL_REACH = 24;

  /** Is added to Φ, so that no stored value is 0, nor looks like a step by one from 0. */
  private static final int STORED = 2;

  private final CodedText text;
  private final CommonPrefixes prefixes;
  private final Ints values;
  private final int[] block = new int[BLOCK];
  private final int[] reaches = new int[BLOCK];

  /** The places in the block where Φ jumps. */
  private final int[] jumps = new int[BLOCK];

  private Phi(CodedText text, Ints values) {
    this.text = text;
    this.prefixes = new CommonPrefixes(text);
    this.values = values;
  }

  /** Returns the LCP value of each position. */
  static Ints byPosition(SortedSuffixes suffixes, Arena arena, BuildWorkers workers) {
    CodedText text = suffixes.text();
    int length = suffixes.length();
    Ints values = Ints.allocate(length, arena);
    workers.split(
        length,
        (from, to) -> {
          new Phi(text, values).link(suffixes.positions(), suffixes.transform(), from, to);
          workers.worked(to - from);
        });
    workers.split(
        Math.ceilDiv(length, BLOCK),
        (first, end) -> {
          int from = (int) Math.min(length, (long) first * BLOCK);
          int to = (int) Math.min(length, (long) end * BLOCK);
          new Phi(text, values).compare(from, to);
          workers.worked(to - from);
        });
    return values;
  }

  /** Stores Φ: for a position, that of the preceding row. It leaves 0 where none is needed. */
  private void link(Ints positions, @Nullable Transform transform, int from, int to) {
    int before = from == 0 ? 0 : positions.get(from - 1);
    for (int count; from < to; from += count) {
      count = Math.min(BLOCK, to - from);
      positions.read(from, count, block);
      int needed = pickNeeded(transform, from, count, before);
      for (int i = 0; i < needed; i++) {
        values.set(jumps[i], reaches[i]);
      }
      before = block[count - 1];
    }
  }

  /** The first position of a block needs its Φ, since no reach is known there. */
  private int pickNeeded(@Nullable Transform transform, int first, int count, int before) {
    int needed = 0;
    for (int i = 0; i < count; i++) {
      jumps[needed] = block[i];
      reaches[needed] = before + STORED;
      before = block[i];
      needed +=
          transform == null
              ? 1
              : transform.startsRun(first + i) | ((before & (BLOCK - 1)) - 1) >>> 31;
    }
    return needed;
  }

  private void compare(int from, int to) {
    for (int reach = 0, count; from < to; from += count) {
      count = Math.min(BLOCK, to - from);
      values.read(from, count, block);
      int jumped = findJumps(count);
      load(jumped);
      Arrays.fill(reaches, 0);
      compareJumps(from, jumped, reach);
      reach = spread(from, count, reach);
      values.write(from, count, block);
    }
  }

  private int findJumps(int count) {
    jumps[0] = 0;
    int jumped = 1;
    for (int i = 1; i < count; i++) {
      int step = block[i] - block[i - 1] - 1;
      jumps[jumped] = i;
      jumped += ((step | -step) & -block[i]) >>> 31;
    }
    return jumped;
  }

  /** Prefetches the text that the block is compared with. */
  private void load(int jumped) {
    for (int i = 0; i < jumped; i++) {
      int position = block[jumps[i]] - STORED;
      int ahead = Math.min(USUAL_REACH, text.length() - 1 - position);
      reaches[i] = text.get(position) + text.get(position + ahead);
    }
  }

  private void compareJumps(int first, int jumped, int reach) {
    for (int j = 0; j < jumped; j++) {
      int i = jumps[j];
      int known = reach - first - i;
      reach = first + i + prefixes.length(first + i, block[i] - STORED, known & ~(known >> 31));
      reaches[i] = reach;
    }
  }

  /** Turns the block into values, and returns its last reach. */
  private int spread(int first, int count, int reach) {
    for (int i = 0; i < count; i++) {
      int gain = reaches[i] - reach;
      reach += gain & ~(gain >> 31);
      if (reach < first + i) {
        reach = first + i + prefixes.length(first + i, block[i] - STORED, 0);
      }
      block[i] = reach - first - i;
    }
    return reach;
  }
}
