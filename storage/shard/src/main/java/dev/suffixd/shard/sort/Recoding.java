package dev.suffixd.shard.sort;

import static dev.suffixd.succinct.LittleEndian.LONG;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.suffixd.shard.Monitor;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.Supplier;

/**
 * A copy of a plain text of any length, with the symbols that occur numbered from 1 in order, and 0
 * for terminators.
 *
 * @param padded the codes, padded as in a {@link CodedText}
 * @param codes the codes alone
 * @param alphabet no code is as large
 */
record Recoding(MemorySegment padded, Longs codes, int alphabet) {
  /** A round takes this many more bits of a token, so that their marks fill half a word. */
  private static final int ROUND_BITS = 5;

  /** What the first round leaves of a token. */
  private static final int LOW_BITS = 3 * ROUND_BITS;

  private static final int FIRST_WORDS = 1 << (Integer.SIZE - LOW_BITS - ROUND_BITS);

  /** Returns at most what stays in the arena. */
  static long bytes(long rows, int symbolWidth) {
    return paddedBytes(rows, Math.max(2, symbolWidth));
  }

  /** Returns at most what is in temporary arenas at a time. */
  static long temporaryBytes(long rows, int symbolWidth) {
    return symbolWidth == 1 ? 0 : Long.BYTES * Math.max(FIRST_WORDS, rows);
  }

  /**
   * Codes a text of bytes or of tokens.
   *
   * @param text the symbols, with 0 at each terminator
   * @param starts where each document starts, and then the length of the text
   */
  static Recoding of(
      Longs text, Longs starts, Arena arena, Supplier<Arena> temporary, Monitor monitor) {
    Recoding coded =
        text.width() == 1
            ? ofBytes(text, starts.length() - 1, arena, monitor)
            : ofTokens(text, arena, temporary, monitor);
    for (long document = 1; document < starts.length(); document++) {
      coded.codes.set(starts.get(document) - 1, 0);
      LoopProgress.at(document, monitor);
    }
    return coded;
  }

  private static Recoding ofBytes(Longs text, long terminators, Arena arena, Monitor monitor) {
    MemorySegment bytes = text.segment();
    long[] frequencies = new long[256];
    frequencies[0] = -terminators;
    for (long position = 0; position < text.length(); position++) {
      frequencies[bytes.get(JAVA_BYTE, position) & 255]++;
      LoopProgress.at(position, monitor);
    }
    int[] codeOf = new int[256];
    int alphabet = 1;
    for (int symbol = 0; symbol < 256; symbol++) {
      codeOf[symbol] = frequencies[symbol] > 0 ? alphabet++ : 0;
    }
    Recoding coded = allocate(text.length(), alphabet <= 256 ? 1 : 2, alphabet, arena);
    for (long position = 0; position < text.length(); position++) {
      coded.codes.set(position, codeOf[bytes.get(JAVA_BYTE, position) & 255]);
      LoopProgress.at(position, monitor);
    }
    return coded;
  }

  /**
   * Ranks ever longer prefixes of the tokens' bits. For each prefix of the round before, a word
   * marks in its low half which continuations occur, and counts those before in its high half.
   */
  private static Recoding ofTokens(
      Longs text, Arena arena, Supplier<Arena> temporary, Monitor monitor) {
    Recoding coded = allocate(text.length(), Integer.BYTES, 0, arena);
    Longs codes = coded.codes;
    long prefixes = FIRST_WORDS;
    for (int low = LOW_BITS; low >= 0; low -= ROUND_BITS) {
      try (Arena round = temporary.get()) {
        MemorySegment words = round.allocate(prefixes * Long.BYTES, Long.BYTES);
        for (long position = 0; position < text.length(); position++) {
          long bits = text.get(position) >>> low;
          long prefix = low == LOW_BITS ? bits >>> ROUND_BITS : codes.get(position) - 1;
          words.setAtIndex(LONG, prefix, words.getAtIndex(LONG, prefix) | 1L << (bits & 31));
          LoopProgress.at(position, monitor);
        }
        long longer = 0;
        for (long prefix = 0; prefix < prefixes; prefix++) {
          long marks = words.getAtIndex(LONG, prefix);
          words.setAtIndex(LONG, prefix, longer << 32 | marks);
          longer += Long.bitCount(marks);
          LoopProgress.at(prefix, monitor);
        }
        if (longer >= Integer.MAX_VALUE) {
          throw new IllegalArgumentException("the text has too many different tokens");
        }
        for (long position = 0; position < text.length(); position++) {
          long bits = text.get(position) >>> low;
          long prefix = low == LOW_BITS ? bits >>> ROUND_BITS : codes.get(position) - 1;
          long word = words.getAtIndex(LONG, prefix);
          codes.set(position, 1 + (word >>> 32) + Long.bitCount(word & ~(-1L << (bits & 31))));
          LoopProgress.at(position, monitor);
        }
        prefixes = longer;
      }
    }
    return new Recoding(coded.padded, codes, (int) prefixes + 1);
  }

  private static Recoding allocate(long length, int width, int alphabet, Arena arena) {
    MemorySegment padded = arena.allocate(paddedBytes(length, width), Long.BYTES);
    return new Recoding(
        padded,
        new Longs(padded.asSlice((long) CodedText.LEADING * width), length, width),
        alphabet);
  }

  private static long paddedBytes(long length, int width) {
    return (length + CodedText.LEADING) * width + CodedText.TRAILING_BYTES;
  }

  /** Returns the codes of a text that is short enough for {@link SuffixSorter}. */
  CodedText narrow() {
    return new CodedText(
        padded, Math.toIntExact(codes.length()), Integer.numberOfTrailingZeros(codes.width()));
  }
}
