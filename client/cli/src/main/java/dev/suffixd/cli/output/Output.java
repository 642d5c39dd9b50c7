package dev.suffixd.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.client.Symbols;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Buffered standard output, which is flushed after each line on a terminal. It is not thread-safe.
 * Every method may throw {@link OutputException}.
 */
public final class Output {
  private final OutputStream stream;
  private final boolean terminal;
  private final boolean colored;
  private final Escape.Sink sink = this::append;
  private final byte[] buffer = new byte[64 << 10];
  private int used;

  private Escape nameEscape = Escape.LINE;
  private String lastName = "";
  private byte[] escapedName = new byte[0];

  /** Created at first use, so that other formats do not load Jackson. */
  private @Nullable JsonOutput json;

  public Output(OutputStream stream, boolean terminal, boolean colored) {
    this.stream = stream;
    this.terminal = terminal;
    this.colored = colored;
  }

  public boolean isTerminal() {
    return terminal;
  }

  /** Writes the program's own words, which need no escapes. */
  public Output print(String words) {
    return print(words.getBytes(UTF_8));
  }

  private Output print(byte[] bytes) {
    append(bytes, 0, bytes.length);
    return this;
  }

  /** Writes an ASCII character. */
  public Output print(char ascii) {
    if (used == buffer.length) {
      flush();
    }
    buffer[used++] = (byte) ascii;
    return this;
  }

  public Output print(long number) {
    if (number < 0 || number > Integer.MAX_VALUE) {
      return print(Long.toString(number));
    }
    int digits = 1;
    for (long bound = 10; bound <= number; bound *= 10) {
      digits++;
    }
    if (digits > buffer.length - used) {
      flush();
    }
    int rest = (int) number;
    for (int at = used + digits - 1; at >= used; at--) {
      buffer[at] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
    used += digits;
    return this;
  }

  /** Writes a document's name. A name that repeats from line to line is escaped only once. */
  public Output name(Escape escape, String name) {
    if (escape != nameEscape || !name.equals(lastName)) {
      nameEscape = escape;
      lastName = name;
      escapedName = escape.apply(name).getBytes(UTF_8);
    }
    return print(escapedName);
  }

  public Output print(Escape escape, String text) {
    return print(escape, text.getBytes(UTF_8));
  }

  /** Writes symbols; tokens as {@code 12,7,99}. */
  public Output print(Escape escape, Symbols symbols) {
    return symbols.isTokens() ? print(symbols.toString()) : print(escape, symbols.toBytes());
  }

  Output print(Escape escape, byte[] text) {
    escape.write(text, 0, text.length, sink);
    return this;
  }

  /**
   * Writes {@code [from, to)} of a document's text: as it is for a file or a program, and escaped
   * for a terminal, which is also where coloured output ends up.
   */
  public Output text(byte[] text, int from, int to) {
    if (terminal || colored) {
      Escape.TEXT.write(text, from, to, sink);
    } else {
      append(text, from, to - from);
    }
    return this;
  }

  /** Starts a colour, if colours are on. */
  public Output style(Style style) {
    return colored ? print(style.start()) : this;
  }

  /** Ends a colour. */
  public Output plain() {
    return colored ? print(Style.RESET) : this;
  }

  public void endLine() {
    print('\n');
    if (terminal) {
      flush();
    }
  }

  /** Starts a line of JSON. */
  public JsonOutput json() {
    if (json == null) {
      json = new JsonOutput(this);
    }
    return json.start();
  }

  /** Writes the buffer to the stream. If that fails, the buffered bytes are discarded. */
  public void flush() {
    int length = used;
    used = 0;
    try {
      stream.write(buffer, 0, length);
      stream.flush();
    } catch (IOException e) {
      throw new OutputException(e);
    }
  }

  void append(byte[] bytes, int offset, int length) {
    if (length <= buffer.length - used) {
      System.arraycopy(bytes, offset, buffer, used, length);
      used += length;
    } else {
      appendInParts(bytes, offset, length);
    }
  }

  private void appendInParts(byte[] bytes, int offset, int length) {
    int done = 0;
    while (done < length) {
      if (used == buffer.length) {
        flush();
      }
      int part = Math.min(length - done, buffer.length - used);
      System.arraycopy(bytes, offset + done, buffer, used, part);
      used += part;
      done += part;
    }
  }
}
