package dev.suffixd.engine.regex;

import dev.suffixd.engine.text.Utf8;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A piece of text as SafeRE is given it: valid UTF-8 of {@link Representatives}, with U+FFFD for
 * each byte that is part of no character, and perhaps with {@code \n} for {@code \r\n}. One
 * character of context comes before it, and fillers may follow.
 */
final class Haystack {
  static final int REPLACEMENT = 0xFFFD;

  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long EACH_BYTE = 0x0101010101010101L;

  byte[] bytes;

  /** Where the text starts, after the context. */
  final int start;

  /** Where the text ends, and where the fillers do. */
  final int end;

  int length;

  private final byte[] raw;
  private final int rawEnd;
  private final boolean dropsReturns;

  /** Whether some part has another length than in the raw text. */
  private boolean resized;

  /** An offset in {@link #bytes}, and the same place in the raw text. */
  private int mapped;

  private int rawMapped;

  /** Takes {@code [from, to)} of a text, and the character before, or {@link Utf8#INVALID}. */
  Haystack(byte[] raw, int from, int to, int before, Representatives chars, boolean dropsReturns) {
    this.raw = raw;
    this.rawEnd = to;
    this.dropsReturns = dropsReturns;
    this.bytes = new byte[to - from + 2 * Utf8.LONGEST];
    put(chars.of(before == Utf8.INVALID ? REPLACEMENT : before));
    this.start = length;
    this.mapped = length;
    this.rawMapped = from;
    for (int at = from; at < to; ) {
      int plain = plainEnd(at);
      System.arraycopy(raw, at, bytes, length, plain - at);
      length += plain - at;
      at = plain < to ? putOther(plain, chars) : plain;
    }
    this.end = length;
  }

  /** Returns the first place from one on that is neither ASCII nor free of carriage returns. */
  private int plainEnd(int from) {
    int at = from;
    for (; at <= rawEnd - Long.BYTES; at += Long.BYTES) {
      long word = (long) WORD.get(raw, at);
      if (((word | ((word ^ '\r' * EACH_BYTE) - EACH_BYTE)) & EACH_BYTE << 7) != 0) {
        break;
      }
    }
    while (at < rawEnd && raw[at] >= 0 && raw[at] != '\r') {
      at++;
    }
    return at;
  }

  private int putOther(int at, Representatives chars) {
    if (isDropped(at)) {
      resized = true;
      return at + 1;
    }
    int character = Utf8.decode(raw, at, rawEnd);
    if (character == Utf8.INVALID) {
      resized = true;
      int needed = length + (rawEnd - at) + Utf8.LONGEST;
      bytes = needed <= bytes.length ? bytes : Arrays.copyOf(bytes, needed + needed / 2);
    }
    put(chars.of(character == Utf8.INVALID ? REPLACEMENT : character));
    return at + Utf8.length(character);
  }

  private boolean isDropped(int at) {
    return dropsReturns && raw[at] == '\r' && at + 1 < rawEnd && raw[at + 1] == '\n';
  }

  private void put(int character) {
    int size = Utf8.length(character);
    bytes[length++] =
        (byte) (size == 1 ? character : (0xFF00 >> size) | (character >> (6 * (size - 1))));
    for (int shift = 6 * (size - 2); shift >= 0; shift -= 6) {
      bytes[length++] = (byte) (0x80 | (character >> shift & 0x3F));
    }
  }

  /** Appends a filler so many times. */
  void fill(byte[] filler, int count) {
    bytes = Arrays.copyOf(bytes, length + count * filler.length);
    for (; length < bytes.length; length += filler.length) {
      System.arraycopy(filler, 0, bytes, length, filler.length);
    }
  }

  /** Returns the offset after the character at an offset. */
  int after(int offset) {
    return offset + Math.max(1, Integer.numberOfLeadingZeros(~bytes[offset] << 24));
  }

  /** Returns the offset of the character before an offset. */
  int before(int offset) {
    int lead = offset - 1;
    while ((bytes[lead] & 0xC0) == 0x80) {
      lead--;
    }
    return lead;
  }

  /** Returns the place in the raw text of an offset, which is never less than the one before. */
  int rawOffset(int offset) {
    if (!resized) {
      return rawMapped + (offset - mapped);
    }
    for (; mapped < offset; mapped = after(mapped)) {
      rawMapped += isDropped(rawMapped) ? 2 : Utf8.length(Utf8.decode(raw, rawMapped, rawEnd));
    }
    return rawMapped;
  }
}
