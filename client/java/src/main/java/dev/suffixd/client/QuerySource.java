package dev.suffixd.client;

import java.io.IOException;

/** The queries of one call of {@link SuffixdClient#match}. */
@FunctionalInterface
public interface QuerySource {
  /**
   * Adds every query. It runs once, on a thread of its own, while the caller reads matches. What it
   * throws ends the call and is thrown to the reader, an {@link IOException} as an {@link
   * UncheckedIOException}.
   */
  void writeTo(QueryWriter queries) throws IOException;
}
