package dev.suffixd.shard.sort;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.suffixd.shard.Monitor;
import dev.suffixd.succinct.EliasFano;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * Gathers documents of bytes, and codes them for sorting.
 *
 * <p>A terminator needs a code of its own. Text nearly always leaves some byte value unused, and
 * then the bytes that occur are numbered from 1 in place; otherwise codes take two bytes.
 */
public final class ByteText extends GatheredText {
  private static final int BLOCK = 1 << 14;

  private final int[] frequencies = new int[256];
  private final int[] codeOf = new int[256];

  /** The bytes, and then their codes. */
  private CodedText text;

  /** Makes room for exactly this many documents, and symbols and terminators. */
  public ByteText(int documents, int length, Arena arena) {
    super(documents, length, arena);
    this.text = CodedText.allocate(length, 256, workspace);
  }

  @Override
  public void append(byte[] symbols, int count) {
    MemorySegment.copy(symbols, 0, text.segment(), JAVA_BYTE, text.offset(length), count);
    for (int i = 0; i < count; i++) {
      frequencies[symbols[i] & 255]++;
    }
    length += count;
  }

  @Override
  public EliasFano lineFeeds(Arena arena) {
    EliasFano.Builder lineFeeds = EliasFano.builder(frequencies['\n'], length, arena);
    int[] codes = new int[Math.min(BLOCK, length)];
    for (int from = 0, count; from < length && frequencies['\n'] > 0; from += count) {
      count = Math.min(BLOCK, length - from);
      text.read(from, count, codes);
      addLineFeeds(codes, from, count, lineFeeds);
    }
    return lineFeeds.build();
  }

  private void addLineFeeds(int[] codes, int from, int count, EliasFano.Builder lineFeeds) {
    int lineFeed = codeOf['\n'];
    for (int i = 0; i < count; i++) {
      if (codes[i] == lineFeed) {
        lineFeeds.add(from + i);
      }
    }
  }

  @Override
  public Coded code(Monitor monitor) {
    Ints symbols = Ints.allocate(256, arena);
    int alphabet = 1;
    for (int symbol = 0; symbol < 256; symbol++) {
      if (frequencies[symbol] > 0) {
        symbols.set(alphabet - 1, symbol);
        codeOf[symbol] = alphabet++;
      }
    }
    CodedText bytes = text;
    text = alphabet <= 256 ? bytes : CodedText.allocate(length, alphabet, arena);
    byte[] block = new byte[Math.min(BLOCK, length)];
    for (int from = 0, count; from < length; from += count) {
      count = Math.min(BLOCK, length - from);
      MemorySegment.copy(bytes.segment(), JAVA_BYTE, bytes.offset(from), block, 0, count);
      translate(block, from, count);
    }
    for (int document = 0; document < documents; document++) {
      text.set(terminators.get(document), 0);
    }
    if (alphabet > 256) {
      close();
    }
    monitor.worked(0);
    return new Coded(text, new Codes(symbols.slice(0, alphabet - 1).segment()));
  }

  private void translate(byte[] block, int from, int count) {
    if (text.shift() == 0) {
      for (int i = 0; i < count; i++) {
        block[i] = (byte) codeOf[block[i] & 255];
      }
      MemorySegment.copy(block, 0, text.segment(), JAVA_BYTE, text.offset(from), count);
    } else {
      for (int i = 0; i < count; i++) {
        text.set(from + i, codeOf[block[i] & 255]);
      }
    }
  }
}
