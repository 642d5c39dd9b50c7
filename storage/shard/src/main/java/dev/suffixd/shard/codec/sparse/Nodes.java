package dev.suffixd.shard.codec.sparse;

import static dev.suffixd.succinct.LittleEndian.LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Objects;

/**
 * The inner nodes of a {@link LinkedTrie}. A node's fields lie together, so it is one cache miss.
 *
 * <p>Format: the number of nodes (8 bytes); each field's bits (a byte each, in 8 bytes); each
 * node's fields from the lowest bit up; 8 spare bytes.
 */
final class Nodes {
  /** The symbols of its string. */
  static final int DEPTH = 0;

  /** The least rank below it. */
  static final int START = 1;

  /** The rank after the greatest below it. */
  static final int END = 2;

  /** Its first edge. */
  static final int EDGES = 3;

  /** How many edges it has. */
  static final int DEGREE = 4;

  /** The closest node at or above the target of its suffix link. */
  static final int LINK = 5;

  /** Its link's type, less one. */
  static final int TYPE = 6;

  private static final int FIELDS = 7;
  private static final int HEADER = 16;

  private final MemorySegment segment;
  private final int count;
  private final int[] offsets = new int[FIELDS + 1];

  Nodes(MemorySegment segment) {
    this.segment = segment;
    this.count = Math.toIntExact(segment.get(LONG, 0));
    for (int field = 0; field < FIELDS; field++) {
      offsets[field + 1] = offsets[field] + segment.get(ValueLayout.JAVA_BYTE, Long.BYTES + field);
    }
  }

  /** Returns nodes of zeros, whose fields can hold up to the given values. */
  static Nodes allocate(int count, long[] largest, Arena arena) {
    long widths = 0;
    long bits = 0;
    for (int field = 0; field < FIELDS; field++) {
      long width = PackedText.bitsFor(largest[field] + 1);
      widths |= width << (Byte.SIZE * field);
      bits += width * count;
    }
    MemorySegment out = arena.allocate(HEADER + bits / Byte.SIZE + Long.BYTES, Long.BYTES);
    out.set(LONG, 0, count);
    out.set(LONG, Long.BYTES, widths);
    return new Nodes(out);
  }

  int count() {
    return count;
  }

  long get(int node, int field) {
    long bit = bit(node, field);
    long mask = ~(-1L << (offsets[field + 1] - offsets[field]));
    return segment.get(LONG, HEADER + (bit >>> 3)) >>> (bit & 7) & mask;
  }

  /** Sets a field that is still zero. */
  void set(int node, int field, long value) {
    long bit = bit(node, field);
    long offset = HEADER + (bit >>> 3);
    segment.set(LONG, offset, segment.get(LONG, offset) | value << (bit & 7));
  }

  private long bit(int node, int field) {
    return (long) Objects.checkIndex(node, count) * offsets[FIELDS] + offsets[field];
  }

  MemorySegment segment() {
    return segment;
  }
}
