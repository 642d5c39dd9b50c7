package dev.suffixd.cli.input.stream;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;

/** UTF-16 with a byte order mark, as UTF-8 without one. */
public final class Utf16Stream extends BlockStream {
  private static final int SAMPLE = 1 << 16;

  private final Reader in;
  private final char[] chars = new char[1 << 13];
  private ByteBuffer ready = ByteBuffer.allocate(0);

  private Utf16Stream(LookaheadStream in) {
    this.in = new InputStreamReader(in, UTF_16);
  }

  /** Returns {@code in} as UTF-8 if it is UTF-16, and as it is otherwise. */
  public static LookaheadStream orSame(LookaheadStream in) throws IOException {
    return startsAt(in) ? new LookaheadStream(new Utf16Stream(in)) : in;
  }

  /** Returns whether this is UTF-16, and not UTF-32 or a binary file with the same first bytes. */
  private static boolean startsAt(LookaheadStream in) throws IOException {
    int mark = in.peek(0) << 8 | in.peek(1);
    if ((mark != 0xFFFE && mark != 0xFEFF) || (in.peek(2) == 0 && in.peek(3) == 0)) {
      return false;
    }
    ByteBuffer head = ByteBuffer.wrap(in.head(SAMPLE));
    boolean whole = head.remaining() < SAMPLE;
    return !UTF_16.newDecoder().decode(head, CharBuffer.allocate(SAMPLE), whole).isError();
  }

  @Override
  public int readBlock(byte[] into, int offset, int length) throws IOException {
    if (!ready.hasRemaining()) {
      int count = in.read(chars, 0, chars.length - 1);
      if (count < 0) {
        return -1;
      }
      if (Character.isHighSurrogate(chars[count - 1])) {
        chars[count++] = (char) in.read();
      }
      ready = ByteBuffer.wrap(new String(chars, 0, count).getBytes(UTF_8));
    }
    int count = Math.min(length, ready.remaining());
    ready.get(into, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
