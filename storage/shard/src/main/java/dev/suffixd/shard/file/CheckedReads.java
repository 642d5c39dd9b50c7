package dev.suffixd.shard.file;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Objects;

/**
 * The reading methods of {@link MemorySegment}, each preceded by {@link ChunkChecks#check}. No
 * source calls them: {@code CheckingLoader} puts the calls into the readers' bytecode.
 */
public final class CheckedReads {
  /** A comparison may end early, so it checks only so many bytes ahead. */
  private static final long COMPARED_BYTES = 256;

  private CheckedReads() {}

  /** Reads a byte. */
  public static byte get(MemorySegment segment, ValueLayout.OfByte layout, long offset) {
    ChunkChecks.check(segment, offset, Byte.BYTES);
    return segment.get(layout, offset);
  }

  /** Reads a char. */
  public static char get(MemorySegment segment, ValueLayout.OfChar layout, long offset) {
    ChunkChecks.check(segment, offset, Character.BYTES);
    return segment.get(layout, offset);
  }

  /** Reads an int. */
  public static int get(MemorySegment segment, ValueLayout.OfInt layout, long offset) {
    ChunkChecks.check(segment, offset, Integer.BYTES);
    return segment.get(layout, offset);
  }

  /** Reads a long. */
  public static long get(MemorySegment segment, ValueLayout.OfLong layout, long offset) {
    ChunkChecks.check(segment, offset, Long.BYTES);
    return segment.get(layout, offset);
  }

  /** Reads an element of an array of longs. */
  public static long getAtIndex(MemorySegment segment, ValueLayout.OfLong layout, long index) {
    return get(segment, layout, Math.multiplyExact(index, Long.BYTES));
  }

  /** Reads all bytes. */
  public static byte[] toArray(MemorySegment segment, ValueLayout.OfByte layout) {
    ChunkChecks.check(segment, 0, segment.byteSize());
    return segment.toArray(layout);
  }

  /** Copies a whole segment. */
  public static MemorySegment copyFrom(MemorySegment target, MemorySegment source) {
    ChunkChecks.check(source, 0, source.byteSize());
    return target.copyFrom(source);
  }

  /** Copies from a segment to another. */
  public static void copy(MemorySegment from, long offset, MemorySegment to, long at, long bytes) {
    ChunkChecks.check(from, offset, bytes);
    MemorySegment.copy(from, offset, to, at, bytes);
  }

  /** Copies from a segment to an array. */
  public static void copy(
      MemorySegment from, ValueLayout layout, long offset, Object to, int at, int count) {
    ChunkChecks.check(from, offset, count * layout.byteSize());
    MemorySegment.copy(from, layout, offset, to, at, count);
  }

  /** Copies from an array to a segment, which needs no check. */
  public static void copy(
      Object from, int index, MemorySegment to, ValueLayout layout, long at, int count) {
    MemorySegment.copy(from, index, to, layout, at, count);
  }

  /** Returns the offset of the first difference between two ranges, or -1. */
  public static long mismatch(
      MemorySegment a, long aFrom, long aTo, MemorySegment b, long bFrom, long bTo) {
    Objects.checkFromToIndex(aFrom, aTo, a.byteSize());
    Objects.checkFromToIndex(bFrom, bTo, b.byteSize());
    long shared = Math.min(aTo - aFrom, bTo - bFrom);
    for (long done = 0; done < shared; done += COMPARED_BYTES) {
      long bytes = Math.min(COMPARED_BYTES, shared - done);
      long left = aFrom + done;
      long right = bFrom + done;
      ChunkChecks.check(a, left, bytes);
      ChunkChecks.check(b, right, bytes);
      long found = MemorySegment.mismatch(a, left, left + bytes, b, right, right + bytes);
      if (found >= 0) {
        return done + found;
      }
    }
    return aTo - aFrom == bTo - bFrom ? -1 : shared;
  }
}
