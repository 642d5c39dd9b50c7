package dev.suffixd.succinct;

/**
 * Checks stored bytes a chunk at a time, before the first read of each chunk. The check of a chunk
 * also covers the {@link #OVERLAP} bytes after it, so a short read needs only the chunk that it
 * starts in.
 *
 * <p>Threads share it without locks: a thread that misses another's mark only checks a chunk again.
 */
@Internal
public abstract class Guard {
  /** The bytes of the longest read that needs only one chunk. */
  public static final int OVERLAP = Bits.LINE;

  private final int shift;
  private final boolean[] passed;
  private boolean allPassed;

  /** Guards so many chunks of 2^{@code shift} bytes. */
  protected Guard(int shift, int chunks) {
    this.shift = shift;
    this.passed = new boolean[chunks];
  }

  /**
   * Throws if a chunk is damaged.
   *
   * @return whether all chunks have now been checked
   */
  protected abstract boolean check(int chunk);

  /** Checks the chunk that holds an offset, and tells whether no more checks are needed. */
  final boolean admit(long offset) {
    if (allPassed) {
      return true;
    }
    int chunk = (int) (offset >>> shift);
    if (!passed[chunk]) {
      pass(chunk);
    }
    return false;
  }

  private void pass(int chunk) {
    if (check(chunk)) {
      allPassed = true;
    }
    passed[chunk] = true;
  }

  /** Checks the chunks that hold some bytes, and tells whether no more checks are needed. */
  final boolean admit(long offset, long length) {
    for (long at = offset; at < offset + length && !admit(at); ) {
      at = ((at >>> shift) + 1) << shift;
    }
    return allPassed;
  }
}
