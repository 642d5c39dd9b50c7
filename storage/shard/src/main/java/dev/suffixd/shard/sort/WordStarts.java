package dev.suffixd.shard.sort;

import dev.suffixd.shard.Monitor;
import dev.suffixd.succinct.EliasFano;
import java.lang.foreign.Arena;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/**
 * Finds the positions that a word suffix array holds: every terminator, and every symbol that is no
 * delimiter and follows a delimiter or starts a document. It scans the text, and stores nothing.
 */
public final class WordStarts {
  private static final int BLOCK = 1 << 12;
  private static final byte DELIMITER = 0;
  private static final byte LETTER = 1;
  private static final byte TERMINATOR = 2;

  private final CodedText text;
  private final byte[] kinds;
  private final Monitor monitor;

  /**
   * Takes a text of bytes with codes below {@code alphabet}.
   *
   * @param monitor is polled for cancellation, and gets no progress
   */
  public WordStarts(CodedText text, int alphabet, IntPredicate isDelimiter, Monitor monitor) {
    this.text = text;
    this.monitor = monitor;
    this.kinds = new byte[alphabet];
    kinds[0] = TERMINATOR;
    for (int code = 1; code < alphabet; code++) {
      kinds[code] = isDelimiter.test(code) ? DELIMITER : LETTER;
    }
  }

  CodedText text() {
    return text;
  }

  int count() {
    int[] count = {0};
    forEach(_ -> count[0]++);
    return count[0];
  }

  /** Lists the positions in increasing order. */
  void copyTo(Ints positions) {
    int[] next = {0};
    forEach(position -> positions.set(next[0]++, position));
  }

  /** Returns the positions, of which there are {@code count}. */
  public EliasFano encode(int count, Arena arena) {
    EliasFano.Builder positions = EliasFano.builder(count, text.length(), arena);
    forEach(positions::add);
    return positions.build();
  }

  /** A block is scanned with no branch, since the lengths of words cannot be predicted. */
  private void forEach(IntConsumer action) {
    int[] found = new int[Math.min(BLOCK, text.length())];
    int before = TERMINATOR;
    for (int first = 0; first < text.length(); first += BLOCK) {
      int end = Math.min(text.length(), first + BLOCK);
      int count = 0;
      for (int position = first; position < end; position++) {
        int kind = kinds[text.get(position)];
        found[count] = position;
        count += Integer.signum(kind & ~(before & LETTER));
        before = kind;
      }
      for (int i = 0; i < count; i++) {
        action.accept(found[i]);
      }
      monitor.worked(0);
    }
  }
}
