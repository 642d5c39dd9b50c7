package dev.suffixd.cli.command.shell;

/** A command cannot do what it was asked. The message is one line with the cause and the remedy. */
public final class CommandException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public CommandException(String message) {
    super(message);
  }

  public CommandException(String message, Throwable cause) {
    super(message, cause);
  }
}
