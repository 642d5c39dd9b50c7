package dev.suffixd.shard.codec.documents;

import dev.suffixd.shard.documents.Digest;
import dev.suffixd.succinct.PackedArray;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.IntPredicate;

/**
 * Finds a document by name: a hash table with linear probing, three quarters full.
 *
 * <p>Format: a {@link PackedArray} of slots, each 0 or 256 × (ordinal + 1) + the lowest byte of the
 * name's {@link Digest}, which spares most comparisons. A name's first slot is the digest's high
 * half, unsigned, modulo the number of slots.
 */
public final class NameTable {
  private final PackedArray slots;

  /** Reads what a builder wrote. */
  public NameTable(MemorySegment segment) {
    this.slots = PackedArray.open(segment);
  }

  /** Returns the first document with this hash of its name that {@code matches}, or -1. */
  public int find(Digest hash, IntPredicate matches) {
    long slot = Long.remainderUnsigned(hash.high(), slots.length());
    for (long tries = slots.length(); tries > 0 && slots.get(slot) != 0; tries--) {
      int document = (int) (slots.get(slot) >>> 8) - 1;
      if ((byte) slots.get(slot) == (byte) hash.low() && matches.test(document)) {
        return document;
      }
      slot = (slot + 1) % slots.length();
    }
    return -1;
  }

  /** Takes the names. */
  public static final class Builder {
    private final PackedArray.Builder slots;
    private final long size;

    /** Makes room for {@code documents} names. */
    public Builder(int documents, Arena arena) {
      this.size = documents * 4L / 3 + 1;
      this.slots = PackedArray.builder(size, (long) documents << 8 | 255, arena);
    }

    /** Adds a document by the hash of its name. */
    public void add(int document, Digest hash) {
      long slot = Long.remainderUnsigned(hash.high(), size);
      while (slots.get(slot) != 0) {
        slot = (slot + 1) % size;
      }
      slots.set(slot, (document + 1L) << 8 | (hash.low() & 255));
    }

    /** Returns the bytes to store. */
    public MemorySegment build() {
      return slots.build().segment();
    }
  }
}
