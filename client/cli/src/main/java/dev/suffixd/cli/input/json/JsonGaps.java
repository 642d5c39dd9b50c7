package dev.suffixd.cli.input.json;

import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.stream.LookaheadStream;
import java.io.IOException;

/** What may stand before and between JSON records. */
public final class JsonGaps {
  private JsonGaps() {}

  /** Skips white space and comment lines, and returns the next byte or -1. */
  public static int skipComments(LookaheadStream in) throws IOException {
    int next = in.skipSpace();
    while (next == '#' || (next == '/' && in.peek(1) == '/')) {
      in.skipLine();
      next = in.skipSpace();
    }
    return next;
  }

  /** Skips all that may come before the first record, and returns the next byte or -1. */
  public static int skipPreamble(LookaheadStream in) throws IOException {
    // A Markdown fence is a broken record, but it must not hide what the file is.
    if (in.skipSpace() == '`' && in.peek(1) == '`') {
      in.skipLine();
    }
    return skipComments(in);
  }

  /** Returns whether the {@code [} that is next opens an array that starts with a number. */
  public static boolean opensNumbers(LookaheadStream in) throws IOException {
    int first = in.peek(afterSpace(in, 1));
    return first == '-' || (first >= '0' && first <= '9');
  }

  /**
   * Returns the offset of the first byte, from {@code ahead} on, that is not white space. Looks no
   * further than the size of a sample.
   */
  static int afterSpace(LookaheadStream in, int ahead) throws IOException {
    int at = ahead;
    while (at < InputFile.SAMPLE && LookaheadStream.isSpace(in.peek(at))) {
      at++;
    }
    return at;
  }
}
