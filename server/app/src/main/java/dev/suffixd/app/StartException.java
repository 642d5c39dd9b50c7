package dev.suffixd.app;

import org.jspecify.annotations.Nullable;

/** A server cannot start. The message is one line with the cause and the remedy. */
public final class StartException extends RuntimeException {
  private static final long serialVersionUID = 1;

  StartException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
