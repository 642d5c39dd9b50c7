package dev.suffixd.shard.sort;

import static dev.suffixd.succinct.LittleEndian.LONG;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * The Burrows-Wheeler transform of a text of one-byte codes: the code before each row's suffix. The
 * sorter has those codes at hand, and reading them afterwards would cost a cache miss a row.
 */
public final class Transform implements AutoCloseable {
  private final Workspace workspace = new Workspace();
  private final MemorySegment codes;
  private final MemorySegment runStarts;
  private final int length;

  /** The codes last until this is closed, and the starts of their runs as long as the arena. */
  public Transform(int length, Arena arena) {
    this.length = length;
    this.runStarts = arena.allocate(LONG, Math.ceilDiv(length, Long.SIZE));
    this.codes = workspace.allocate(length + 2L * Long.SIZE, Long.BYTES);
  }

  void set(int row, int code) {
    codes.set(JAVA_BYTE, row + 1L, (byte) code);
  }

  /** Copies the codes of {@code count} rows. */
  public void read(int first, int count, int[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = codes.get(JAVA_BYTE, first + 1L + i) & 255;
    }
  }

  void findRuns() {
    for (long row = 0; row < length; row += Long.SIZE) {
      runStarts.set(LONG, row >>> 3, startsAmong(row));
    }
  }

  private long startsAmong(long first) {
    long starts = 0;
    for (int i = 0; i < Long.SIZE; i += Long.BYTES) {
      long own = codes.get(LONG, first + i + 1);
      long marks = nonZero(own ^ codes.get(LONG, first + i)) | (nonZero(own) ^ 0x8080808080808080L);
      // The product has the top bit of each byte in its top byte.
      starts |= (marks * 0x0002040810204081L) >>> 56 << i;
    }
    return starts;
  }

  /** Returns the top bit of each byte that is not 0. */
  private static long nonZero(long bytes) {
    return (((bytes & 0x7F7F7F7F7F7F7F7FL) + 0x7F7F7F7F7F7F7F7FL) | bytes) & 0x8080808080808080L;
  }

  /** Returns 1 if a row's code is a terminator or differs from that of the row before, else 0. */
  public int startsRun(int row) {
    return runStarts.get(JAVA_BYTE, row >>> 3) >>> (row & 7) & 1;
  }

  /** Frees the codes. */
  @Override
  public void close() {
    if (workspace.scope().isAlive()) {
      workspace.close();
    }
  }
}
