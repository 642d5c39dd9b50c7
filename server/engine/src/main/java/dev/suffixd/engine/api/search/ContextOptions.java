package dev.suffixd.engine.api.search;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import java.util.OptionalLong;

/**
 * How much text to give around an occurrence.
 *
 * @param lines if present, the occurrence's own lines and this many more on each side
 * @param symbols the most symbols on each side
 */
public record ContextOptions(OptionalLong lines, long symbols) {
  private static final int MAX_SYMBOLS = 128 << 10;

  /** Checks the amounts. */
  public ContextOptions {
    if (symbols < 0 || symbols > MAX_SYMBOLS || lines.orElse(0) < 0) {
      throw new DatabaseException(
          Reason.LIMIT_EXCEEDED,
          "context is limited to 0 to %d symbols on each side; extract a range for more"
              .formatted(MAX_SYMBOLS));
    }
  }

  /** Returns the options with the default number of symbols: 1,000 with lines, else 80. */
  public static ContextOptions of(OptionalLong lines) {
    return new ContextOptions(lines, lines.isPresent() ? 1000 : 80);
  }
}
