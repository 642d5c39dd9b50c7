package dev.suffixd.app;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A server cannot start, or its settings cannot be used. The message is one line with the cause and
 * the remedy.
 */
public final class StartException extends RuntimeException {
  private static final long serialVersionUID = 1;

  StartException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /**
   * Returns the error for a failed file operation. The action completes the phrase "cannot … FILE".
   */
  static StartException ofFile(String action, Path file, IOException e) {
    String cause =
        switch (e) {
          case NoSuchFileException _ -> "it does not exist";
          case AccessDeniedException _ -> "no permission";
          default -> String.valueOf(e.getMessage());
        };
    return new StartException(
        "cannot %s %s (%s); check the path and its permissions".formatted(action, file, cause), e);
  }
}
