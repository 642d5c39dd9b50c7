package dev.suffixd.shard.codec.fast;

import static dev.suffixd.succinct.LittleEndian.INT;
import static dev.suffixd.succinct.LittleEndian.LONG;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.sort.CodedText;
import dev.suffixd.shard.sort.Codes;
import dev.suffixd.shard.sort.SortedSuffixes;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The text, as one unit for each position, compared a word at a time.
 *
 * <p>Tokens are stored as their codes, in 1, 2 or 4 bytes, and a terminator as 0. Bytes stand for
 * themselves, and a terminator is stored as the rarest byte value, the filler: so a text that has
 * all 256 values takes no more room, and the document table distinguishes a terminator from that
 * byte.
 *
 * <p>Format: the base-2 logarithm of a unit's bytes (4 bytes), the filler (4), the units, and 8
 * spare bytes.
 */
final class PlainText extends StoredText {
  private static final int HEADER = 8;
  private static final int PART = 1 << 18;

  private final MemorySegment units;
  private final long last;

  PlainText(MemorySegment section, Alphabet alphabet, DocumentTable documents, Codes codes) {
    super(
        documents,
        codes,
        alphabet == Alphabet.TOKENS,
        Objects.checkIndex(section.get(INT, 0), alphabet == Alphabet.TOKENS ? 3 : 1),
        section.get(INT, Integer.BYTES),
        alphabet != Alphabet.TOKENS && codes.code(section.get(INT, Integer.BYTES)) < codes.count());
    this.units = section.asSlice(HEADER);
    this.last = units.byteSize() - 1;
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

  private int unit(int position) {
    return units.get(INT, (long) position << shift) & mask;
  }

  @Override
  int touch(int position) {
    long offset = (long) position << shift;
    return units.get(JAVA_BYTE, offset) + units.get(JAVA_BYTE, Math.min(offset + 15, last));
  }

  @Override
  long symbol(int position) {
    int unit = unit(position);
    if (unit == filler && (!fillerOccurs() || remaining(position) == 0)) {
      return SuffixArray.END;
    }
    return tokens ? codes.symbol(unit) : unit;
  }

  @Override
  void extract(int start, int end, byte[] out, int index) {
    if (tokens) {
      for (int position = start; position < end; position++) {
        codes.decode(unit(position), out, index++, Integer.BYTES);
      }
    } else {
      MemorySegment.copy(units, JAVA_BYTE, start, out, index, end - start);
    }
  }

  @Override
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

  @Override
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
