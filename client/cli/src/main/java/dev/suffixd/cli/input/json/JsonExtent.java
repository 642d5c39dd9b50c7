package dev.suffixd.cli.input.json;

import dev.suffixd.cli.input.options.RecordLimit;
import dev.suffixd.cli.input.stream.LookaheadStream;
import java.io.IOException;

/**
 * The extent of one JSON value, found from its quotes and brackets alone. Each record is parsed
 * separately, so that reading can continue after a broken one.
 *
 * @param length its bytes; if it is not closed, those up to where that became clear
 * @param lines the line ends in it
 * @param depth how deep it nests
 * @param closed whether its strings and brackets end as they should
 */
public record JsonExtent(int length, long lines, long depth, boolean closed) {
  /**
   * Measures the next value in {@code in}, and leaves all of it in the buffer. Stops early if the
   * value {@link #isTooLarge}.
   */
  public static JsonExtent measure(LookaheadStream in) throws IOException {
    return new Scan(in, false).run();
  }

  /** Skips a value of any size in little memory. The length in the result is meaningless. */
  static JsonExtent skip(LookaheadStream in) throws IOException {
    JsonExtent rest = new Scan(in, true).run();
    in.position += rest.length();
    in.line += rest.lines();
    return rest;
  }

  boolean isTooLarge() {
    return length > RecordLimit.BYTES;
  }

  private static final class Scan {
    private final LookaheadStream in;
    private final boolean discards;
    private int at;
    private long lines;
    private long depth;
    private long deepest;

    Scan(LookaheadStream in, boolean discards) {
      this.in = in;
      this.discards = discards;
    }

    JsonExtent run() throws IOException {
      int previous = ',';
      for (int next = in.peek(0); next >= 0 && mayGoOn(); next = in.peek(++at)) {
        switch (next) {
          case '"' -> {
            if (!passString()) {
              return end(at, false);
            }
          }
          case '{', '[' -> {
            // Without this check a cut line would swallow the rest of the file.
            if (previous != ',' && previous != ':' && previous != '[') {
              return end(at, false);
            }
            deepest = Math.max(deepest, ++depth);
          }
          case '}', ']', ',' -> {
            if (depth == 0) {
              return end(at, at > 0 || discards);
            }
            if (next != ',' && --depth == 0) {
              return end(at + 1, true);
            }
          }
          case '\n' -> lines++;
          case '\r' -> lines += in.peek(at + 1) == '\n' ? 0 : 1;
          default -> {}
        }
        previous = LookaheadStream.isSpace(next) ? previous : next;
      }
      return end(at, false);
    }

    private JsonExtent end(int length, boolean closed) {
      return new JsonExtent(length, lines, deepest, closed);
    }

    /** At the record limit, a scan either discards the bytes that it has seen or stops. */
    private boolean mayGoOn() {
      if (at > RecordLimit.BYTES && discards) {
        in.position += at;
        at = 0;
      }
      return at <= RecordLimit.BYTES;
    }

    /** Moves to the closing quote, or else to the line's end and returns false. */
    private boolean passString() throws IOException {
      boolean escaped = false;
      for (at++; mayGoOn() && in.has(at + 1); at = in.limit - in.position) {
        byte[] bytes = in.bytes;
        for (int i = in.position + at; i < in.limit; i++) {
          byte next = bytes[i];
          if (next == '\n' || (next == '"' && !escaped)) {
            at = i - in.position;
            return next == '"';
          }
          escaped = next == '\\' && !escaped;
        }
      }
      return false;
    }
  }
}
