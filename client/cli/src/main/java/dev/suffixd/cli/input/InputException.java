package dev.suffixd.cli.input;

/** Input that cannot be read. The message is one line with the file, the line and the remedy. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Makes one from a complete message. */
  public InputException(String message) {
    super(message);
  }

  /** Makes one from a complete message and the failure behind it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
