package dev.suffixd.engine.api.search;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.Filter;
import org.jspecify.annotations.Nullable;

/**
 * Which of the symbols after a prefix are wanted.
 *
 * @param filter the documents to search
 * @param backOff whether to take the prefix's longest suffix that is followed by a symbol, and not
 *     only by documents' ends
 * @param limit the most entries
 * @param after if not null, only the entries after this one
 */
public record NextSymbolsOptions(
    Filter filter, boolean backOff, long limit, @Nullable NextSymbol after) {
  /** All of them, in all documents, with no back-off. */
  public static final NextSymbolsOptions ALL =
      new NextSymbolsOptions(Filter.ALL, false, Long.MAX_VALUE, null);

  /** Checks the limit. */
  public NextSymbolsOptions {
    if (limit < 0) {
      throw new DatabaseException(Reason.INVALID_REQUEST, "the limit is negative; use 0 or more");
    }
  }
}
