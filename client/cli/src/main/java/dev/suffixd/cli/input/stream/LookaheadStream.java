package dev.suffixd.cli.input.stream;

import dev.suffixd.cli.input.options.RecordLimit;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A stream that can look ahead, as far as the {@link RecordLimit}. Readers scan {@code
 * bytes[position, limit)} in place; any call that looks further may move those bytes.
 */
public final class LookaheadStream extends BlockStream {
  /** The most symbols in a document. */
  public static final int MAX_BYTES = Integer.MAX_VALUE - 0xFFFF;

  private static final int BLOCK = 1 << 16;

  // Small at first: most files of a source tree are only asked for their first bytes.
  public byte[] bytes = new byte[256];
  public int position;
  public int limit;

  /**
   * The line number at {@link #position}, from 1. Code that moves past a line's end must increment
   * it.
   */
  public long line = 1;

  private final InputStream in;
  private boolean ended;

  public LookaheadStream(InputStream in) {
    this.in = in;
  }

  public static LookaheadStream of(byte[] bytes) {
    return new LookaheadStream(new ByteArrayInputStream(bytes));
  }

  /** Buffers the next {@code count} bytes. If fewer are left, buffers those and returns false. */
  public boolean has(int count) throws IOException {
    while (limit - position < count && !ended) {
      if (limit == bytes.length) {
        makeRoom();
      }
      int read = in.read(bytes, limit, Math.min(bytes.length - limit, BLOCK));
      ended = read < 0;
      limit += Math.max(read, 0);
    }
    return limit - position >= count;
  }

  private void makeRoom() {
    int held = limit - position;
    boolean grow = bytes.length < BLOCK || held > bytes.length / 2;
    byte[] target = grow ? new byte[(int) Math.min(2L * bytes.length, MAX_BYTES)] : bytes;
    System.arraycopy(bytes, position, target, 0, held);
    bytes = target;
    position = 0;
    limit = held;
  }

  /** Returns the byte that is {@code ahead} bytes on, or -1 past the end. */
  public int peek(int ahead) throws IOException {
    return ahead < limit - position || has(ahead + 1) ? bytes[position + ahead] & 0xFF : -1;
  }

  /** Returns the next {@code count} bytes, or all that are left, without consuming them. */
  public byte[] head(int count) throws IOException {
    int length = has(count) ? count : limit - position;
    return Arrays.copyOfRange(bytes, position, position + length);
  }

  /** Returns whether some ASCII text is next. */
  public boolean startsWith(String text) throws IOException {
    int same = 0;
    while (same < text.length() && peek(same) == text.charAt(same)) {
      same++;
    }
    return same == text.length();
  }

  /** Skips a UTF-8 byte order mark, if one is next. Concatenated files have them in the middle. */
  public boolean skipByteOrderMark() throws IOException {
    boolean found = peek(0) == 0xEF && peek(1) == 0xBB && peek(2) == 0xBF;
    position += found ? 3 : 0;
    return found;
  }

  /** Skips white space and byte order marks, and returns the next byte or -1. */
  public int skipSpace() throws IOException {
    while (true) {
      int next = peek(0);
      if (isLineEnd(next)) {
        skipLineEnd();
      } else if (isSpace(next)) {
        position++;
      } else if (!skipByteOrderMark()) {
        return next;
      }
    }
  }

  /** Skips the LF, CRLF or CR that is next. */
  public void skipLineEnd() throws IOException {
    int length = peek(0) == '\r' && peek(1) == '\n' ? 2 : 1;
    position += length;
    line++;
  }

  /** Skips the rest of the line, with its end. */
  public void skipLine() throws IOException {
    while (has(1)) {
      if (isLineEnd(bytes[position])) {
        skipLineEnd();
        return;
      }
      position++;
    }
  }

  /**
   * Returns the number of bytes up to the line's end. If that exceeds {@code most}, may return any
   * number above {@code most}.
   */
  public int lineLength(int most) throws IOException {
    int length = 0;
    do {
      length = lineEnd(bytes, position + length, limit) - position;
    } while (length <= most && position + length == limit && has(length + 1));
    return length;
  }

  private static int lineEnd(byte[] bytes, int from, int to) {
    while (from < to && (bytes[from] > '\r' || !isLineEnd(bytes[from]))) {
      from++;
    }
    return from;
  }

  /**
   * Returns the rest of the line without its end or a byte order mark, or null at the end. The
   * caller must know that the line is within the {@link RecordLimit}.
   */
  public byte @Nullable [] readLine() throws IOException {
    skipByteOrderMark();
    if (!has(1)) {
      return null;
    }
    return readLine(lineLength(RecordLimit.BYTES));
  }

  /** Does the same for a line whose {@link #lineLength} is known. */
  public byte[] readLine(int length) throws IOException {
    byte[] text = Arrays.copyOfRange(bytes, position, position + length);
    position += length;
    skipLine();
    return text;
  }

  public static boolean isLineEnd(int b) {
    return b == '\n' || b == '\r';
  }

  public static boolean isSpace(int b) {
    return b == ' ' || (b >= '\t' && b <= '\r');
  }

  @Override
  public int readBlock(byte[] into, int offset, int length) throws IOException {
    if (position == limit && length >= bytes.length && !ended) {
      int read = in.read(into, offset, length);
      ended = read < 0;
      return read;
    }
    if (!has(1)) {
      return -1;
    }
    int count = Math.min(length, limit - position);
    System.arraycopy(bytes, position, into, offset, count);
    position += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
