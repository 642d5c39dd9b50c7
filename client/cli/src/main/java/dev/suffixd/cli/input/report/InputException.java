package dev.suffixd.cli.input.report;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Input that cannot be read. The message is one line with the file, the line and the remedy. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The message up to its remedy, if it is about a record. */
  private @Nullable String fault;

  /** Makes one from a complete message. */
  public InputException(String message) {
    super(Names.oneLine(message));
  }

  /** Makes one from a complete message and the failure behind it. */
  public InputException(String message, Throwable cause) {
    super(Names.oneLine(message), cause);
  }

  /** Returns the error for a fault in a record. */
  public static InputException inRecord(String fault, String remedy) {
    InputException exception = new InputException(fault + "; " + remedy);
    exception.fault = fault;
    return exception;
  }

  /**
   * Returns the same record fault with another remedy, for commands that lack the options of {@code
   * add}.
   */
  public InputException withRemedy(String remedy) {
    return fault == null ? this : inRecord(fault, remedy);
  }

  /** Returns the error for a failure of the file system. */
  public static InputException unreadable(String name, IOException cause) {
    String reason =
        switch (cause) {
          case NoSuchFileException _ -> "no such file or folder; check the path";
          case AccessDeniedException _ -> "permission denied; make it readable, or leave it out";
          case FileSystemException e when e.getReason() != null ->
              "cannot be read (" + e.getReason() + "); check the path";
          default -> "cannot be read (" + reason(cause) + "); check the file";
        };
    return new InputException(name + ": " + reason, cause);
  }

  /** Returns what a library says of its failure. */
  public static String reason(Throwable failure) {
    return Objects.requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName());
  }
}
