package dev.suffixd.cli.command;

/** A command cannot do what it was asked. The message is one line with the cause and the remedy. */
final class CommandException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  CommandException(String message) {
    super(message);
  }

  CommandException(String message, Throwable cause) {
    super(message, cause);
  }
}
