package dev.suffixd.cli.output;

import java.io.IOException;

/** Writing to standard output has failed. */
public final class OutputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean readerLeft;

  public OutputException(IOException cause) {
    super("cannot write the results (" + cause.getMessage() + "); check where they go", cause);
    // Java shows EPIPE only by its text.
    readerLeft = String.valueOf(cause.getMessage()).contains("Broken pipe");
  }

  /** Returns whether the other end of a pipe was closed, as {@code head} does. */
  public boolean readerLeft() {
    return readerLeft;
  }
}
