package dev.suffixd.catalog;

import dev.suffixd.shard.file.ShardFileException;
import dev.suffixd.succinct.Internal;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A call failed. The message is one sentence with the cause and the remedy. */
public final class DatabaseException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int FRAMES_IN_LOGS = 8;

  private final Reason reason;
  private final transient Map<String, String> details;

  /** Makes an error with no details. */
  public DatabaseException(Reason reason, String message) {
    this(reason, message, Map.of(), null);
  }

  /** Makes an error with facts for programs to read, and what led to it. */
  public DatabaseException(
      Reason reason, String message, Map<String, String> details, @Nullable Throwable cause) {
    super(message, cause);
    this.reason = reason;
    this.details = Map.copyOf(details);
  }

  /** Returns the error for a stored file that cannot be read. */
  @Internal
  public static DatabaseException of(ShardFileException e) {
    Reason reason =
        switch (e.fault()) {
          case DAMAGED -> Reason.DAMAGED_FILE;
          case TOO_OLD -> Reason.FORMAT_TOO_OLD;
          case TOO_NEW -> Reason.FORMAT_TOO_NEW;
        };
    return new DatabaseException(reason, String.valueOf(e.getMessage()), Map.of(), e);
  }

  /**
   * Returns the error for an {@code action} that the system failed. The action completes "cannot
   * …".
   */
  @Internal
  public static DatabaseException of(String action, IOException e) {
    String cause =
        switch (e) {
          case AccessDeniedException _ -> "no permission for " + e.getMessage();
          case NoSuchFileException _ -> e.getMessage() + " does not exist";
          case FileAlreadyExistsException _ -> e.getMessage() + " is in the way";
          default -> String.valueOf(e.getMessage());
        };
    boolean full = cause.contains("No space left") || cause.contains("quota exceeded");
    String remedy = full ? "free some space and try again" : "check the data folder and its disk";
    return new DatabaseException(
        full ? Reason.DISK_FULL : Reason.IO_FAILED,
        "cannot " + action + ": " + cause + "; " + remedy,
        Map.of(),
        e);
  }

  /** Returns the error for a call that finds the database closing. */
  @Internal
  public static DatabaseException stopping() {
    return new DatabaseException(Reason.STOPPING, "the server is stopping; try again later");
  }

  /** Returns the error for a call whose files were deleted while it ran. */
  @Internal
  public static DatabaseException purged() {
    return new DatabaseException(
        Reason.VERSION_NOT_FOUND,
        "a purge has removed the version that this call reads; call again");
  }

  /** Returns the error for an interrupted wait, and keeps the thread's interrupt flag set. */
  @Internal
  public static DatabaseException of(InterruptedException e) {
    Thread.currentThread().interrupt();
    return new DatabaseException(Reason.CANCELLED, "the call was interrupted", Map.of(), e);
  }

  /** Returns users' text in quotes, shortened enough for a message. */
  @Internal
  public static String quote(String text) {
    int most = 200;
    if (text.codePointCount(0, text.length()) <= most) {
      return "'" + text + "'";
    }
    return "'" + text.substring(0, text.offsetByCodePoints(0, most)) + "…'";
  }

  /** Returns why the call failed. */
  public Reason reason() {
    return reason;
  }

  /** Tells whether the work was only stopped, by its caller or by the database's closing. */
  @Internal
  public boolean isInterruption() {
    return reason == Reason.CANCELLED || reason == Reason.STOPPING;
  }

  /**
   * Describes a failure for a log. Only messages about files and budgets are known to be free of
   * users' text. For any other failure, it gives just the kind and the location in the code.
   */
  @Internal
  public static String forLog(Throwable failure) {
    if (failure instanceof DatabaseException known) {
      return switch (known.reason) {
        case CLUSTER_UNAVAILABLE,
            DISK_FULL,
            IO_FAILED,
            DAMAGED_FILE,
            FORMAT_TOO_OLD,
            FORMAT_TOO_NEW ->
            String.valueOf(known.getMessage());
        case OUT_OF_MEMORY -> "the work does not fit in --build-memory or --query-memory";
        default -> known.reason.name();
      };
    }
    return Arrays.stream(failure.getStackTrace())
        .limit(FRAMES_IN_LOGS)
        .map(String::valueOf)
        .collect(Collectors.joining(" < ", failure.getClass().getName() + " at ", ""));
  }

  /** Returns facts about the failure, by name. */
  public Map<String, String> details() {
    return details;
  }
}
