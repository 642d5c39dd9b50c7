package dev.suffixd.cli.input;

import java.io.IOException;

/** What may stand before and between JSON records. */
final class JsonGaps {
  private JsonGaps() {}

  /** Passes white space and comment lines, and returns the next byte or -1. */
  static int skipComments(Window in) throws IOException {
    int next = in.skipSpace();
    while (next == '#' || (next == '/' && in.peek(1) == '/')) {
      in.skipLine();
      next = in.skipSpace();
    }
    return next;
  }

  /** Passes all that may come before the first record, and returns the next byte or -1. */
  static int skipPreamble(Window in) throws IOException {
    // A Markdown fence is a broken record, but it must not hide what the file is.
    if (in.skipSpace() == '`' && in.peek(1) == '`') {
      in.skipLine();
    }
    return skipComments(in);
  }
}
