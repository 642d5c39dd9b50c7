package dev.suffixd.succinct;

import static dev.suffixd.succinct.LittleEndian.INT;
import static dev.suffixd.succinct.LittleEndian.LONG;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** A segment whose reads first ask a {@link Guard}, until that has checked all of its bytes. */
@Internal
public final class GuardedSegment {
  private final MemorySegment bytes;

  /** Where the segment starts in the guard's bytes. */
  private final long start;

  /** Dropped when it has checked everything, so that a read then costs one more test of null. */
  private @Nullable Guard guard;

  private GuardedSegment(MemorySegment bytes, long start, @Nullable Guard guard) {
    this.bytes = bytes;
    this.start = start;
    this.guard = guard;
  }

  /** Returns a segment that needs no checks. */
  public static GuardedSegment of(MemorySegment bytes) {
    return new GuardedSegment(bytes, 0, null);
  }

  /** Returns a segment that starts with the guard's first chunk. */
  public static GuardedSegment of(MemorySegment bytes, Guard guard) {
    return new GuardedSegment(bytes, 0, guard);
  }

  /** Returns the little-endian number at an offset. */
  public long getLong(long offset) {
    return around(offset).get(LONG, offset);
  }

  /** Returns the little-endian number at an offset. */
  public int getInt(long offset) {
    return around(offset).get(INT, offset);
  }

  /** Returns the byte at an offset. */
  public byte getByte(long offset) {
    return around(offset).get(JAVA_BYTE, offset);
  }

  /** Returns the whole segment, of which {@link Guard#OVERLAP} bytes from an offset may be read. */
  public MemorySegment around(long offset) {
    if (guard != null) {
      admit(offset);
    }
    return bytes;
  }

  private void admit(long offset) {
    Guard pending = guard;
    if (pending != null && pending.admit(start + offset)) {
      guard = null;
    }
  }

  /** Returns the whole segment, of which so many bytes from an offset may be read. */
  public MemorySegment around(long offset, long length) {
    Guard pending = guard;
    if (pending != null && pending.admit(start + offset, length)) {
      guard = null;
    }
    return bytes;
  }

  /** Checks the whole segment, and returns it. */
  public MemorySegment checked() {
    return around(0, bytes.byteSize());
  }

  /**
   * Returns the segment with no check: for writing, for bytes that {@link #around} has admitted,
   * and for loads that only warm the cache and whose values are not used.
   */
  public MemorySegment unchecked() {
    return bytes;
  }

  /** Tells whether reads may still need checks. A batch can skip its checks if not. */
  public boolean isGuarded() {
    return guard != null;
  }

  /** Returns the number of bytes. */
  public long byteSize() {
    return bytes.byteSize();
  }

  /** Returns the bytes from an offset on. */
  public GuardedSegment asSlice(long offset) {
    return new GuardedSegment(bytes.asSlice(offset), start + offset, guard);
  }

  /** Returns so many bytes from an offset on. */
  public GuardedSegment asSlice(long offset, long length) {
    return new GuardedSegment(bytes.asSlice(offset, length), start + offset, guard);
  }
}
