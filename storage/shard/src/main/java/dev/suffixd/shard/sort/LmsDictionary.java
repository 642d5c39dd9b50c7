package dev.suffixd.shard.sort;

import static dev.suffixd.succinct.LittleEndian.INT;
import static dev.suffixd.succinct.LittleEndian.LONG;

import dev.suffixd.shard.Monitor;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.Supplier;

/**
 * Names LMS positions as {@link LmsNames} does, when few of their substrings are distinct, as in
 * nearly all text of bytes. One pass in text order finds the distinct ones by hashing, and only a
 * <em>sample</em> with one of each is sorted. That spares two scans of random reads over the text.
 *
 * <p>In the sample each substring follows a code above all others, so it starts and ends in an LMS
 * position there too. The table and the sample lie in the half of the work array that the names
 * leave free. It gives up if either fills or hashes collide too often, so time stays linear.
 */
final class LmsDictionary {
  /** What {@link #name} returns if it gives up. */
  static final int TOO_MANY = -1;

  /** A slot has a key (8 bytes), the substring's length (4) and where it is in the sample (4). */
  private static final int SLOT_SHIFT = 4;

  private static final int MIN_LENGTH = 64;
  private static final long MIX = 0x9E3779B97F4A7C15L;

  private final CodedText text;
  private final int separator;
  private final Ints room;
  private final MemorySegment table;
  private final int slots;
  private final Ints padded;
  private final Ints sample;
  private final int[] starts;
  private final long[] keys;
  private final int[] found;

  /** A terminator is at 0, and so keeps the name 0. */
  private int sampled = 1;

  private int distinct;
  private long spareProbes;

  private LmsDictionary(CodedText text, int alphabet, LmsPositions lmsPositions, Ints room) {
    int quarter = text.length() / 4;
    this.text = text;
    this.separator = alphabet;
    this.room = room;
    this.slots = Integer.highestOneBit(quarter / 4);
    this.table = room.slice(0, 4 * slots).segment();
    this.padded = room.slice(quarter, 2 * quarter);
    this.sample = padded.slice(CodedText.LEADING, quarter - CodedText.TRAILING_BYTES / 4);
    this.starts = lmsPositions.newBlock();
    this.keys = new long[starts.length];
    this.found = new int[starts.length];
    this.spareProbes = 2L * text.length();
  }

  /**
   * Writes the names in text order, and returns the number of those other than 0.
   *
   * @param room zeros for the length of the text, which it leaves so if it gives up
   * @param names a part of the room's second half
   */
  static int name(
      CodedText text,
      int alphabet,
      LmsPositions lmsPositions,
      Ints room,
      Ints names,
      Supplier<Arena> temporary,
      BuildWorkers workers) {
    if (text.length() < MIN_LENGTH) {
      return TOO_MANY;
    }
    LmsDictionary dictionary = new LmsDictionary(text, alphabet, lmsPositions, room);
    if (!dictionary.collect(lmsPositions, names, workers)) {
      return TOO_MANY;
    }
    try (Arena arena = temporary.get()) {
      dictionary.rank(arena, workers);
    }
    workers.split(names.length(), (from, to) -> dictionary.sample.lookUp(names, from, to, names));
    return dictionary.distinct;
  }

  /** Gives each LMS position the place of its substring in the sample. */
  private boolean collect(LmsPositions lmsPositions, Ints places, Monitor monitor) {
    for (int block = 0, done = 0; block < lmsPositions.blocks(); block++) {
      int count = lmsPositions.readWithNext(block, starts);
      makeKeys(count);
      load(count);
      if (!find(count)) {
        room.clear(0, 4 * slots);
        padded.clear(0, CodedText.LEADING + sampled);
        places.clear(0, done);
        return false;
      }
      places.write(done, count, found);
      done += count;
      LoopProgress.at((block + 1L) * LmsPositions.BLOCK - 1, monitor);
    }
    return true;
  }

  /** A substring that fits in a word is its own key. */
  private void makeKeys(int count) {
    int inWord = Long.SIZE / text.bits();
    for (int i = 0; i < count; i++) {
      int start = starts[i];
      int length = starts[i + 1] - start + 1;
      keys[i] =
          length <= inWord
              ? text.word(start) << ((inWord - length) * text.bits())
              : hash(start, length, inWord);
    }
  }

  private long hash(int start, int length, int inWord) {
    long hash = text.word(start + length - inWord);
    for (int done = 0; done < length - inWord; done += inWord) {
      hash = Long.rotateLeft(hash * MIX, Integer.SIZE) + text.word(start + done);
    }
    return hash;
  }

  private long home(long key) {
    return (((key ^ key >>> Integer.SIZE) * MIX) >>> Integer.SIZE & (slots - 1)) << SLOT_SHIFT;
  }

  /** Prefetches, so that the cache misses overlap. */
  private void load(int count) {
    for (int i = 0; i < count; i++) {
      found[i] = table.get(INT, home(keys[i]));
    }
  }

  private boolean find(int count) {
    int inWord = Long.SIZE / text.bits();
    for (int i = 0; i < count; i++) {
      int length = starts[i + 1] - starts[i] + 1;
      long slot = home(keys[i]);
      long entry = table.get(LONG, slot + Long.BYTES);
      if (table.get(LONG, slot) == keys[i] && (int) entry == length && length <= inWord) {
        found[i] = (int) (entry >>> Integer.SIZE);
      } else if ((found[i] = probe(starts[i], length, keys[i])) == TOO_MANY) {
        return false;
      }
    }
    return true;
  }

  private int probe(int start, int length, long key) {
    if (text.get(start) == 0) {
      return 0;
    }
    for (long slot = home(key); --spareProbes > 0; ) {
      long entry = table.get(LONG, slot + Long.BYTES);
      int place = (int) (entry >>> Integer.SIZE);
      if (entry == 0) {
        return insert(start, length, key, slot);
      }
      if (table.get(LONG, slot) == key && (int) entry == length) {
        if (isAt(place, start, length)) {
          return place;
        }
        spareProbes -= length;
      }
      slot = (slot + (1 << SLOT_SHIFT)) & (table.byteSize() - 1);
    }
    return TOO_MANY;
  }

  private boolean isAt(int place, int start, int length) {
    for (int i = 0; i < length; i++) {
      if (sample.get(place + i) != text.get(start + i)) {
        return false;
      }
    }
    return true;
  }

  private int insert(int start, int length, long key, long slot) {
    // The sample ends in a separator and a terminator.
    if (++distinct > slots - slots / 4 || length > sample.length() - sampled - 3) {
      return TOO_MANY;
    }
    sample.set(sampled++, separator);
    int place = sampled;
    for (int i = 0; i < length; i++) {
      sample.set(sampled++, text.get(start + i));
    }
    table.set(LONG, slot, key);
    table.set(LONG, slot + Long.BYTES, (long) place << Integer.SIZE | length);
    return place;
  }

  /** Overwrites the first code of each substring in the sample with its rank. */
  private void rank(Arena arena, BuildWorkers workers) {
    sample.set(sampled, separator);
    CodedText coded = new CodedText(padded.segment(), sampled + 2, 2);
    room.clear(0, coded.length());
    int sorted =
        new Inducer(coded, separator + 1, new LmsPositions(coded, arena), room, arena, workers)
            .sortLmsSubstrings();
    for (int row = 0, rank = 0; row < sorted; row++) {
      int place = room.get(row);
      if (sample.get(place - 1) == separator) {
        sample.set(place, ++rank);
      }
    }
  }
}
