package dev.suffixd.engine.api.match;

import dev.suffixd.succinct.Internal;
import java.util.Iterator;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Matches queries against one version, one after another. For one thread. */
public interface Matching extends AutoCloseable {
  /** Adds symbols to the current query, and keeps the array. */
  void append(byte[] symbols);

  /** Returns the symbols of the current query so far. */
  long length();

  /**
   * Ends the current query and gives its matches: the forward strand's by rising end, then the
   * reverse strand's by falling start, ties in document order, longest first. Statistics come by
   * rising start on each strand.
   *
   * @return false if the limit held a match back, after which no query may follow
   */
  boolean finish(Consumer<Match> matches);

  /**
   * Like {@link #finish}, but passes each match's occurrences as a separate iterator. The iterator
   * reads their documents one at a time, and is valid only until the consumer returns.
   */
  @Internal
  boolean finishLazily(BiConsumer<Match, Iterator<Match.At>> matches);

  /** Returns how many matches have been given. */
  long sent();

  /** Releases the memory. */
  @Override
  void close();
}
