package dev.suffixd.shard.codec.documents;

import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.documents.Digest;
import dev.suffixd.shard.esa.LongStack;
import dev.suffixd.shard.sort.Ints;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Numbers the distinct terms of each key in the order in which they come, outside the heap.
 *
 * <p>A record is some words: the key's digest (two), the term's bytes from the highest down with
 * zeros after them, and its length. So records compare word by word. One more word before it holds
 * how many words it has.
 */
final class TermTable {
  private static final int FIRST_SLOTS = 64;

  private final Arena arena;
  private final LongStack words;
  private final LongStack records;
  private final long salt = ThreadLocalRandom.current().nextLong();
  private Ints slots;
  private long bytes;

  TermTable(Arena arena) {
    this.arena = arena;
    this.words = new LongStack(arena);
    this.records = new LongStack(arena);
    this.slots = Ints.allocate(FIRST_SLOTS, arena);
  }

  int size() {
    return Math.toIntExact(records.size());
  }

  /** Returns the bytes of all terms. */
  long bytes() {
    return bytes;
  }

  /** Returns a term's number, which is the size so far if it is new. */
  int add(Digest key, byte[] term) {
    long record = words.size();
    int count = Math.ceilDiv(term.length, Long.BYTES);
    ByteBuffer padded = ByteBuffer.wrap(Arrays.copyOf(term, count * Long.BYTES));
    words.push(count + 3L);
    words.push(key.high());
    words.push(key.low());
    for (int i = 0; i < count; i++) {
      words.push(padded.getLong());
    }
    words.push(term.length);
    int slot = slotOf(record);
    if (slots.get(slot) != 0) {
      words.truncate(record);
      return slots.get(slot) - 1;
    }
    records.push(record);
    slots.set(slot, size());
    bytes += term.length;
    if (2L * size() > slots.length()) {
      slots = Ints.allocate(2L * slots.length(), arena);
      for (int number = 0; number < size(); number++) {
        slots.set(slotOf(records.get(number)), number + 1);
      }
    }
    return size() - 1;
  }

  /** Returns the slot that holds a record's equal, or else the free one for it. */
  private int slotOf(long record) {
    long hash = salt;
    for (long i = words.get(record); i > 0; i--) {
      hash = (hash ^ words.get(record + i)) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    int mask = slots.length() - 1;
    int slot = (int) ((hash * 0x9E3779B97F4A7C15L) >>> Integer.SIZE) & mask;
    while (slots.get(slot) != 0 && compare(records.get(slots.get(slot) - 1), record) != 0) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private int compare(long one, long other) {
    long oneEnd = words.get(one);
    long otherEnd = words.get(other);
    for (long i = 1; i < Math.min(oneEnd, otherEnd); i++) {
      int order = Long.compareUnsigned(words.get(one + i), words.get(other + i));
      if (order != 0) {
        return order;
      }
    }
    return Long.compare(words.get(one + oneEnd), words.get(other + otherEnd));
  }

  Digest key(int number) {
    long record = records.get(number);
    return new Digest(words.get(record + 1), words.get(record + 2));
  }

  byte[] term(int number) {
    long record = records.get(number);
    int count = (int) words.get(record) - 3;
    ByteBuffer padded = ByteBuffer.allocate(count * Long.BYTES);
    for (int i = 0; i < count; i++) {
      padded.putLong(words.get(record + 3 + i));
    }
    return Arrays.copyOf(padded.array(), (int) words.get(record + 3 + count));
  }

  /** Returns the numbers by key and term, after which nothing can be added. It is a merge sort. */
  Ints sort(BatchedMonitor progress) {
    int size = size();
    Ints from = slots.slice(0, size);
    Ints to = slots.slice(size, 2 * size);
    for (int number = 0; number < size; number++) {
      from.set(number, number);
    }
    for (long width = 1; width < size; width *= 2) {
      for (long start = 0; start < size; start += 2 * width) {
        merge(
            from,
            to,
            (int) start,
            (int) Math.min(size, start + width),
            (int) Math.min(size, start + 2 * width),
            progress);
      }
      Ints merged = to;
      to = from;
      from = merged;
    }
    return from;
  }

  private void merge(Ints from, Ints to, int start, int middle, int end, BatchedMonitor progress) {
    for (int at = start, left = start, right = middle; at < end; at++) {
      boolean takesLeft =
          right == end
              || (left < middle
                  && compare(records.get(from.get(left)), records.get(from.get(right))) < 0);
      to.set(at, from.get(takesLeft ? left++ : right++));
      progress.alive();
    }
  }
}
