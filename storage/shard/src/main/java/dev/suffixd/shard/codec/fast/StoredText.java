package dev.suffixd.shard.codec.fast;

import static dev.suffixd.succinct.LittleEndian.INT;
import static dev.suffixd.succinct.LittleEndian.LONG;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.sort.CodedText;
import dev.suffixd.shard.sort.Codes;
import dev.suffixd.shard.sort.SortedSuffixes;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The text, as one <em>unit</em> for each position, compared a word at a time.
 *
 * <p>Tokens are stored as their codes, in 1, 2 or 4 bytes, and a terminator as 0. Bytes stand for
 * themselves, and a terminator is stored as the rarest byte value, the <em>filler</em>: so a text
 * that has all 256 values takes no more room, and the document table distinguishes a terminator
 * from that byte.
 *
 * <p>Format: the base-2 logarithm of a unit's bytes (4 bytes), the filler (4), the units, and 8
 * spare bytes.
 */
final class StoredText {
  private static final int HEADER = 8;
  private static final int PART = 1 << 18;
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final MemorySegment units;
  private final DocumentTable documents;
  private final Codes codes;
  private final boolean tokens;
  private final long last;
  private final int shift;
  private final int mask;

  /** A word with a 1 in each unit. */
  private final long ones;

  private final int filler;
  private final boolean fillerOccurs;

  StoredText(MemorySegment section, Alphabet alphabet, DocumentTable documents, Codes codes) {
    this.units = section.asSlice(HEADER);
    this.last = units.byteSize() - 1;
    this.documents = documents;
    this.codes = codes;
    this.tokens = alphabet == Alphabet.TOKENS;
    this.shift = Objects.checkIndex(section.get(INT, 0), tokens ? 3 : 1);
    this.mask = -1 >>> (Integer.SIZE - (Byte.SIZE << shift));
    this.ones = Long.divideUnsigned(-1L, Integer.toUnsignedLong(mask));
    this.filler = section.get(INT, Integer.BYTES);
    this.fillerOccurs = !tokens && codes.code(filler) < codes.count();
  }

  /** Writes the section a part at a time, so that the text is never held twice. */
  static void write(Alphabet alphabet, SortedSuffixes suffixes, SectionWriter out, Monitor monitor)
      throws IOException {
    CodedText text = suffixes.text();
    boolean tokens = alphabet == Alphabet.TOKENS;
    int shift = tokens ? text.shift() : 0;
    int[] bytes = tokens ? new int[1] : bytesByCode(suffixes);
    int parts = Math.ceilDiv(text.length(), PART);
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment buffer =
          arena.allocate(HEADER + ((long) Math.min(PART, text.length()) << shift) + Long.BYTES);
      buffer.set(INT, 0, shift);
      buffer.set(INT, Integer.BYTES, bytes[0]);
      out.add(
          FastKind.TEXT,
          parts,
          part -> {
            int count = Math.min(PART, text.length() - part * PART);
            for (int i = 0; i < count; i++) {
              int code = text.get(part * PART + i);
              buffer.set(INT, HEADER + ((long) i << shift), tokens ? code : bytes[code]);
            }
            long start = part == 0 ? 0 : HEADER;
            long end = HEADER + ((long) count << shift);
            buffer.set(LONG, end, 0);
            monitor.worked(0);
            return buffer.asSlice(start, end - start + (part == parts - 1 ? Long.BYTES : 0));
          });
    }
  }

  private static int[] bytesByCode(SortedSuffixes suffixes) {
    int[] bytes =
        IntStream.range(0, suffixes.codes())
            .map(code -> (int) suffixes.symbols().applyAsLong(code))
            .toArray();
    bytes[0] = rarest(suffixes.text(), bytes);
    return bytes;
  }

  private static int rarest(CodedText text, int[] bytes) {
    int[] frequencies = new int[1 + 256];
    for (int position = 0; position < text.length(); position++) {
      frequencies[1 + bytes[text.get(position)]]++;
    }
    int rarest = 0;
    for (int value = 1; value < 256; value++) {
      rarest = frequencies[1 + value] < frequencies[1 + rarest] ? value : rarest;
    }
    return rarest;
  }

  int unit(int position) {
    return units.get(INT, (long) position << shift) & mask;
  }

  /** Prefetches the cache lines that a comparison from a position usually reads. */
  int touch(int position) {
    long offset = (long) position << shift;
    return units.get(JAVA_BYTE, offset) + units.get(JAVA_BYTE, Math.min(offset + 15, last));
  }

  /** Returns the symbol at a position, or {@link SuffixArray#END}. */
  long symbol(int position) {
    int unit = unit(position);
    if (unit == filler && (!fillerOccurs || remaining(position) == 0)) {
      return SuffixArray.END;
    }
    return tokens ? codes.symbol(unit) : unit;
  }

  /** Returns the length of the suffix at a position. */
  int remaining(int position) {
    return documents.end(documents.at(position)) - position;
  }

  /** Copies the symbols at {@code [start, end)} to {@code out}, after {@code index} others. */
  void extract(int start, int end, byte[] out, int index) {
    if (tokens) {
      for (int position = start; position < end; position++) {
        codes.decode(unit(position), out, index++, Integer.BYTES);
      }
    } else {
      MemorySegment.copy(units, JAVA_BYTE, start, out, index, end - start);
    }
  }

  /** Compares the suffixes at two positions, in time linear in what they share. */
  int compareSuffixes(int a, int b) {
    if (a == b) {
      return 0;
    }
    int most = Math.min(remaining(a), remaining(b));
    long mismatch =
        MemorySegment.mismatch(
            units,
            (long) a << shift,
            (long) (a + most) << shift,
            units,
            (long) b << shift,
            (long) (b + most) << shift);
    int shared = mismatch < 0 ? most : (int) (mismatch >>> shift);
    int order = Long.compare(symbol(a + shared), symbol(b + shared));
    return order != 0 ? order : Integer.compare(a, b);
  }

  /** Returns all patterns' units, end to end. A token that the shard lacks becomes the filler. */
  byte[] units(Patterns patterns) {
    if (!tokens) {
      return Arrays.copyOf(patterns.symbols(), patterns.symbols().length + Long.BYTES);
    }
    int count = patterns.symbols().length / Integer.BYTES;
    byte[] out = new byte[(count << shift) + Long.BYTES];
    for (int i = 0; i < count; i++) {
      int code = codes.code(patterns.symbols(), i * Integer.BYTES, Integer.BYTES);
      WORD.set(out, i << shift, code < codes.count() ? (long) code : filler);
    }
    return out;
  }

  private int unit(byte[] pattern, int index) {
    return (int) (long) WORD.get(pattern, index << shift) & mask;
  }

  /**
   * Returns the first of {@code length} units as a key of a {@link KeySample}, filled with zeros.
   */
  long key(byte[] pattern, int from, int length) {
    long key = 0;
    if (shift == 0) {
      key = Long.reverseBytes((long) WORD.get(pattern, from));
    } else {
      for (int i = 0; i < Math.min(length, Long.BYTES >>> shift); i++) {
        key |= (long) unit(pattern, from + i) << (Long.SIZE - (i + 1) * (Byte.SIZE << shift));
      }
    }
    return key & ~afterKey(length);
  }

  /** Returns the bits of a key that come after so many units. */
  long afterKey(int length) {
    return length < Long.BYTES >>> shift ? -1L >>> (length * (Byte.SIZE << shift)) : 0;
  }

  /** Tells whether a pattern has the filler, with which it would match across a terminator. */
  boolean hasFiller(byte[] pattern, int from, int length) {
    // A unit of the difference is zero just if subtracting 1 borrows from a top bit that was clear.
    long tops = ones << ((Byte.SIZE << shift) - 1);
    for (int i = 0; i < length; i += Long.BYTES >>> shift) {
      long differences = (long) WORD.get(pattern, (from + i) << shift) ^ (filler * ones);
      long zeros = (differences - ones) & ~differences & tops;
      if (zeros != 0) {
        return i + (Long.numberOfTrailingZeros(zeros) >>> (3 + shift)) < length;
      }
    }
    return false;
  }

  /** Tells whether the filler is also a symbol of the text. */
  boolean fillerOccurs() {
    return fillerOccurs;
  }

  /**
   * Compares the suffix at a position with {@code length} units from {@code pattern[from]} on, of
   * which {@code known} are equal. Returns twice the units that they share, plus 1 if they differ
   * and the suffix sorts first.
   *
   * @param most where the suffix ends, or the length if that is less or the pattern has no filler
   */
  int compare(int position, byte[] pattern, int from, int length, int known, int most) {
    for (int shared = known; shared < most; shared += Long.BYTES >>> shift) {
      long suffix = units.get(LONG, (long) (position + shared) << shift);
      long sought = (long) WORD.get(pattern, (from + shared) << shift);
      int bit = Long.numberOfTrailingZeros(suffix ^ sought) & -(Byte.SIZE << shift);
      int differs = shared + (bit >>> (3 + shift));
      if (bit < Long.SIZE && differs < most) {
        int unit = (int) (suffix >>> bit) & mask;
        boolean ends = unit == filler && symbol(position + differs) == SuffixArray.END;
        return differs << 1 | (ends ? 1 : (unit - ((int) (sought >>> bit) & mask)) >>> 31);
      }
    }
    return most << 1 | (most - length) >>> 31;
  }
}
