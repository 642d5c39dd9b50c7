package dev.suffixd.client;

import dev.suffixd.v1.Change;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Checks that each run of a write's body starts with the changes of the longest run before it. A
 * body whose input can be read only once would otherwise commit just what was left of that.
 */
final class Replay {
  private final MessageDigest sha256 = Wire.sha256();
  private Run run = Run.EMPTY;
  private Run longest = Run.EMPTY;
  private @Nullable SuffixdException lastBreak;
  private @Nullable InputStream stream;
  private @Nullable InputStream streamAtBreak;
  private boolean differs;

  /** A number of changes, and their chained digest. */
  private record Run(long changes, byte[] digest) {
    static final Run EMPTY = new Run(0, new byte[0]);
  }

  void add(Change change) {
    sha256.update(run.digest());
    run = new Run(run.changes() + 1, sha256.digest(change.toByteArray()));
    check(run.changes() != longest.changes() || Arrays.equals(run.digest(), longest.digest()));
  }

  /**
   * Records a stream that is about to be read. The digest cannot detect a partly read stream,
   * because its rest may equal its start.
   */
  void reads(InputStream content) {
    stream = content;
    check(!content.equals(streamAtBreak));
  }

  void checkComplete() {
    check(run.changes() >= longest.changes());
  }

  /** Starts the next run, and tells whether the one that broke got further than all before. */
  boolean restart(SuffixdException failure) {
    boolean further = run.changes() > longest.changes();
    longest = further ? run : longest;
    run = Run.EMPTY;
    lastBreak = failure;
    streamAtBreak = stream;
    return further;
  }

  private void check(boolean same) {
    differs |= !same;
    if (differs) {
      throw new IllegalStateException(
          "the write broke, and its body made other changes when run again, so the retry was"
              + " abandoned; have the body open its input anew each time",
          lastBreak);
    }
  }
}
