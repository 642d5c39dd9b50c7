package dev.suffixd.shard;

import dev.suffixd.succinct.Internal;
import org.jspecify.annotations.Nullable;

/**
 * Stored structures cannot be what was written. The read that meets this names its file as damaged.
 */
@Internal
public final class ContradictionException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public ContradictionException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
