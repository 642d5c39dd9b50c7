package dev.suffixd.engine.regex;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.suffixd.engine.text.Utf8;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A line of any length as chars, in bounded memory: it is read and decoded a block at a time. A
 * byte that is part of no character is U+FFFD. Reading it also gives the monitor its chance to stop
 * a match that takes long.
 */
public final class LineChars implements CharSequence {
  private static final int LARGEST_BLOCK = 1 << 15;

  /** Blocks grow until a line has no more than these, since each one's start is kept. */
  private static final int FEW_BLOCKS = 1 << 8;

  private static final char REPLACEMENT = 0xFFFD;

  /** Gives a line's bytes. */
  public interface Reader {
    /** Returns {@code [from, to)}. */
    byte[] read(int from, int to);
  }

  /**
   * Some whole characters.
   *
   * @param offsets where each char's character starts in the line, and then where the last ends;
   *     null for ASCII
   */
  private record Block(int firstChar, int firstByte, String chars, int @Nullable [] offsets) {
    boolean holds(int index) {
      return index >= firstChar && index < endChar();
    }

    int endChar() {
      return firstChar + chars.length();
    }

    int offset(int index) {
      return offsets == null ? firstByte + index - firstChar : offsets[index - firstChar];
    }
  }

  private final Reader reader;
  private final int bytes;
  private final int length;
  private final int blockBytes;
  private final Runnable poll;

  /**
   * The first byte of each block by its first char, or null if each byte is a char or there is one
   * block.
   */
  private @Nullable NavigableMap<Integer, Integer> starts;

  private Block current;
  private Block previous;

  /**
   * Reads the line once to count its chars, unless it is known to be ASCII.
   *
   * @param held about how many bytes to hold at a time
   * @param poll runs at each read of a char
   */
  public LineChars(Reader reader, int bytes, boolean ascii, int held, Runnable poll) {
    this.reader = reader;
    this.bytes = bytes;
    this.blockBytes =
        Integer.highestOneBit(
            Math.min(LARGEST_BLOCK, ascii ? held : Math.max(held, bytes / FEW_BLOCKS)));
    this.poll = poll;
    this.current = decode(0, 0);
    this.previous = current;
    Block last = current;
    while (!ascii && last.offset(last.endChar()) < bytes) {
      starts = starts != null ? starts : new TreeMap<>(Map.of(0, 0));
      last = decode(last.endChar(), last.offset(last.endChar()));
      starts.put(last.firstChar(), last.firstByte());
    }
    this.length = ascii ? bytes : last.endChar();
  }

  private Block decode(int firstChar, int firstByte) {
    byte[] text =
        reader.read(firstByte, firstByte + Math.min(bytes - firstByte, blockBytes + Utf8.LONGEST));
    int end = Math.min(text.length, blockBytes);
    int at = 0;
    while (at < end && text[at] >= 0) {
      at++;
    }
    if (at == end) {
      return new Block(firstChar, firstByte, new String(text, 0, end, ISO_8859_1), null);
    }
    StringBuilder chars = new StringBuilder(end);
    int[] offsets = new int[end + 2];
    for (at = 0; at < end; ) {
      int character = Utf8.decode(text, at, text.length);
      offsets[chars.length()] = firstByte + at;
      chars.appendCodePoint(character == Utf8.INVALID ? REPLACEMENT : character);
      at += Utf8.length(character);
    }
    offsets[chars.length()] = firstByte + at;
    return new Block(firstChar, firstByte, chars.toString(), offsets);
  }

  /** Keeps two blocks, since a matcher looks to both sides of its place. */
  private Block block(int index) {
    if (!current.holds(index)) {
      Block wanted = previous;
      if (!wanted.holds(Objects.checkIndex(index, length))) {
        Map.Entry<Integer, Integer> start =
            starts == null
                ? Map.entry(index & -blockBytes, index & -blockBytes)
                : Objects.requireNonNull(starts.floorEntry(index));
        wanted = decode(start.getKey(), start.getValue());
      }
      previous = current;
      current = wanted;
    }
    return current;
  }

  /** Returns the bytes before a char that starts a character, or before the end. */
  int offset(int index) {
    return index == length ? bytes : block(index).offset(index);
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public char charAt(int index) {
    poll.run();
    Block block = block(index);
    return block.chars().charAt(index - block.firstChar());
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return new StringBuilder().append(this, start, end);
  }

  @Override
  public String toString() {
    return subSequence(0, length).toString();
  }
}
