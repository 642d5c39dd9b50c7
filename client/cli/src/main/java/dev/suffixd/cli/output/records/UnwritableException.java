package dev.suffixd.cli.output.records;

/** A file's format is unknown, or cannot hold a document. The message names the remedy. */
public final class UnwritableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  UnwritableException(String message) {
    super(message);
  }
}
