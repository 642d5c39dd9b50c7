package dev.suffixd.cli.input;

import java.io.IOException;

/**
 * How far one JSON value reaches, found by its quotes and brackets alone. Parsing each record apart
 * is what lets reading go on after a broken one.
 *
 * @param length its bytes; if it is not closed, those up to where that became clear
 * @param lines the line ends in it
 * @param depth how deep it nests
 * @param closed whether its strings and brackets end as they should
 */
record JsonExtent(int length, int lines, int depth, boolean closed) {
  /** Measures the value that is next in {@code in}, and leaves all of it in view. */
  static JsonExtent measure(Window in) throws IOException {
    int lines = 0;
    int depth = 0;
    int deepest = 0;
    int previous = ',';
    int at = 0;
    for (int next = in.peek(0); next >= 0; next = in.peek(++at)) {
      switch (next) {
        case '"' -> {
          at = endOfString(in, at + 1);
          if (in.peek(at) != '"') {
            return new JsonExtent(at, lines, deepest, false);
          }
        }
        case '{', '[' -> {
          // Without this check a cut line would swallow the rest of the file.
          if (previous != ',' && previous != ':' && previous != '[') {
            return new JsonExtent(at, lines, deepest, false);
          }
          deepest = Math.max(deepest, ++depth);
        }
        case '}', ']', ',' -> {
          if (depth == 0) {
            return new JsonExtent(at, lines, deepest, at > 0);
          }
          if (next != ',' && --depth == 0) {
            return new JsonExtent(at + 1, lines, deepest, true);
          }
        }
        case '\n' -> lines++;
        case '\r' -> lines += in.peek(at + 1) == '\n' ? 0 : 1;
        default -> {}
      }
      previous = Window.isSpace(next) ? previous : next;
    }
    return new JsonExtent(at, lines, deepest, false);
  }

  /** Returns the offset of the closing quote, or of the line's end if that comes first. */
  private static int endOfString(Window in, int from) throws IOException {
    int at = from;
    boolean escaped = false;
    while (in.has(at + 1)) {
      byte[] bytes = in.bytes;
      for (int i = in.position + at; i < in.limit; i++) {
        byte next = bytes[i];
        if (next == '\n' || (next == '"' && !escaped)) {
          return i - in.position;
        }
        escaped = next == '\\' && !escaped;
      }
      at = in.limit - in.position;
    }
    return at;
  }
}
