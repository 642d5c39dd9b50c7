package dev.suffixd.shard.sort;

import dev.suffixd.shard.Monitor;
import dev.suffixd.succinct.EliasFano;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Gathers documents of 32-bit tokens, and codes them. The distinct tokens are found by a radix
 * sort, which takes 8 bytes a token while the suffix array does not yet exist.
 */
public final class TokenText extends GatheredText {
  static final VarHandle TOKEN =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

  private static final int DIGIT_BITS = 11;
  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;
  private static final int CHECK_MASK = (1 << 20) - 1;

  private final CodedText tokens;

  /** Makes room for exactly this many documents, and symbols and terminators. */
  public TokenText(int documents, int length, Arena arena) {
    super(documents, length, arena);
    this.tokens = CodedText.allocate(length, Integer.MAX_VALUE, workspace);
  }

  static int token(byte[] bytes, int offset) {
    return (int) TOKEN.get(bytes, offset);
  }

  @Override
  public void append(byte[] bytes, int count) {
    for (int offset = 0; offset < count; offset += Integer.BYTES) {
      tokens.set(length++, token(bytes, offset));
    }
  }

  @Override
  public EliasFano lineFeeds(Arena arena) {
    return EliasFano.builder(0, length, arena).build();
  }

  @Override
  public Coded code(Monitor monitor) {
    Codes codes = new Codes(distinct(monitor));
    boolean narrower = codes.count() <= 1 << Short.SIZE;
    CodedText text = narrower ? CodedText.allocate(length, codes.count(), arena) : tokens;
    for (int document = 0, position = 0; document < documents; document++) {
      for (int end = terminators.get(document); position < end; position++) {
        text.set(position, codes.code(Integer.toUnsignedLong(tokens.get(position))));
        check(position, monitor);
      }
      text.set(position++, 0);
    }
    if (narrower) {
      close();
    }
    return new Coded(text, codes);
  }

  private MemorySegment distinct(Monitor monitor) {
    try (Workspace scratch = new Workspace()) {
      Ints sorted = Ints.allocate(length - documents, scratch);
      int count = dropRepeats(sorted, monitor);
      Ints spare = Ints.allocate(count, scratch);
      sortByDigit(sorted, spare, count, 0, monitor);
      sortByDigit(spare, sorted, count, DIGIT_BITS, monitor);
      sortByDigit(sorted, spare, count, 2 * DIGIT_BITS, monitor);
      int distinct = 0;
      for (int i = 0; i < count; i++) {
        if (distinct == 0 || spare.get(i) != spare.get(distinct - 1)) {
          spare.set(distinct++, spare.get(i));
        }
      }
      MemorySegment kept = spare.slice(0, distinct).segment();
      return arena.allocate(kept.byteSize(), Long.BYTES).copyFrom(kept);
    }
  }

  /**
   * Copies the tokens, except those found in a small table of recent ones. In real text that drops
   * nearly all.
   */
  private int dropRepeats(Ints out, Monitor monitor) {
    int[] recent = new int[Math.clamp(Integer.highestOneBit(length), 2, 1 << 18)];
    // An empty slot must not hold a token that maps to it. The token 0 maps to slot 0.
    recent[0] = 1;
    int count = 0;
    for (int document = 0, position = 0; document < documents; document++, position++) {
      for (int end = terminators.get(document); position < end; position++) {
        int token = tokens.get(position);
        if (recent[token & (recent.length - 1)] != token) {
          recent[token & (recent.length - 1)] = token;
          out.set(count++, token);
        }
        check(position, monitor);
      }
    }
    return count;
  }

  private static void sortByDigit(Ints in, Ints out, int count, int shift, Monitor monitor) {
    int[] next = new int[DIGIT_MASK + 2];
    for (int i = 0; i < count; i++) {
      next[(in.get(i) >>> shift & DIGIT_MASK) + 1]++;
    }
    for (int digit = 0; digit <= DIGIT_MASK; digit++) {
      next[digit + 1] += next[digit];
    }
    for (int i = 0; i < count; i++) {
      out.set(next[in.get(i) >>> shift & DIGIT_MASK]++, in.get(i));
      check(i, monitor);
    }
  }

  private static void check(int index, Monitor monitor) {
    if ((index & CHECK_MASK) == 0) {
      monitor.worked(0);
    }
  }
}
