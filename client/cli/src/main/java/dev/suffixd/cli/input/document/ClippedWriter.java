package dev.suffixd.cli.input.document;

import java.io.Writer;

/**
 * Keeps the start of a text, up to one char more than a limit. The extra char shows that the text
 * is over the limit.
 */
final class ClippedWriter extends Writer {
  private final StringBuilder text = new StringBuilder();
  private final int limit;

  ClippedWriter(int limit) {
    this.limit = limit;
  }

  @Override
  public void write(char[] chars, int offset, int length) {
    text.append(chars, offset, Math.min(length, limit + 1 - text.length()));
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}

  @Override
  public String toString() {
    return text.toString();
  }
}
