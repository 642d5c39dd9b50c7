package dev.suffixd.engine.regex;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.suffixd.engine.text.Utf8;
import dev.suffixd.shard.Monitor;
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
  private static final int BLOCK = 1 << 15;
  private static final int READS_A_REPORT = 1 << 10;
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
  private final Monitor monitor;

  /**
   * The first byte of each block by its first char, or null if each byte is a char or there is one
   * block.
   */
  private @Nullable NavigableMap<Integer, Integer> starts;

  private Block current;
  private Block previous;
  private int reads;

  /** Reads the line once to count its chars, unless it is known to be ASCII. */
  public LineChars(Reader reader, int bytes, boolean ascii, Monitor monitor) {
    this.reader = reader;
    this.bytes = bytes;
    this.monitor = monitor;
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
        reader.read(firstByte, firstByte + Math.min(bytes - firstByte, BLOCK + Utf8.LONGEST));
    int end = Math.min(text.length, BLOCK);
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
                ? Map.entry(index & -BLOCK, index & -BLOCK)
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
    if (++reads % READS_A_REPORT == 0) {
      monitor.worked(0);
    }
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
