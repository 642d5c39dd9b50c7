package dev.suffixd.shard.sort;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/**
 * Gathers documents of bytes, and codes them for sorting.
 *
 * <p>A terminator needs a code of its own. Text nearly always leaves some byte value unused, and
 * then the bytes that occur are numbered from 1 in place; otherwise codes take two bytes.
 */
public final class ByteText {
  private final Arena arena;
  private final CodedText bytes;
  private final Ints terminators;
  private final int[] frequencies = new int[256];
  private int documents;
  private int length;

  /** Makes room for exactly this many documents, and symbols and terminators. */
  public ByteText(int documents, int length, Arena arena) {
    this.arena = arena;
    this.bytes = CodedText.allocate(length, 256, arena);
    this.terminators = Ints.allocate(documents, arena);
  }

  /** Appends {@code symbols[0, count)} to the current document. */
  public void append(byte[] symbols, int count) {
    MemorySegment.copy(symbols, 0, bytes.segment(), JAVA_BYTE, bytes.offset(length), count);
    for (int i = 0; i < count; i++) {
      frequencies[symbols[i] & 255]++;
    }
    length += count;
  }

  /** Ends the current document. */
  public void terminate() {
    terminators.set(documents++, length++);
  }

  /** Returns the symbols and terminators so far. */
  public int length() {
    return length;
  }

  /** Returns the documents so far. */
  public int documents() {
    return documents;
  }

  /** Returns how often a byte value from 0 to 255 occurs. */
  public int frequency(int symbol) {
    return frequencies[symbol];
  }

  /**
   * Returns the first position from {@code from} on that holds {@code symbol > 0}, if not coded.
   */
  public int next(byte symbol, int from) {
    while (bytes.segment().get(JAVA_BYTE, bytes.offset(from)) != symbol) {
      from++;
    }
    return from;
  }

  /**
   * A text ready to sort.
   *
   * @param codes the text
   * @param symbols for each code, its byte value plus 1, or 0 for the terminator
   */
  public record Coded(CodedText codes, int[] symbols) {}

  /** Codes the text. Nothing but {@link #frequency} and the counts may be used afterwards. */
  public Coded code() {
    int[] codeOf = new int[256];
    int[] symbols = new int[257];
    int alphabet = 1;
    for (int symbol = 0; symbol < 256; symbol++) {
      if (frequencies[symbol] > 0) {
        codeOf[symbol] = alphabet;
        symbols[alphabet++] = symbol + 1;
      }
    }
    CodedText codes = alphabet <= 256 ? bytes : CodedText.allocate(length, alphabet, arena);
    for (int position = 0; position < length; position++) {
      codes.set(position, codeOf[bytes.segment().get(JAVA_BYTE, bytes.offset(position)) & 255]);
    }
    for (int document = 0; document < documents; document++) {
      codes.set(terminators.get(document), 0);
    }
    return new Coded(codes, Arrays.copyOf(symbols, alphabet));
  }
}
