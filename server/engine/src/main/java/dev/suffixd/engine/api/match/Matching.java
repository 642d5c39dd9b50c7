package dev.suffixd.engine.api.match;

import dev.suffixd.succinct.Internal;
import java.util.Iterator;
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
   * Ends the current query as {@link #finish} does, but may match it later, together with the next
   * ones. That is many times faster for short queries. Call {@link #flush} after the last.
   */
  @Internal
  boolean queue(Receiver receiver);

  /** Matches the queries that wait. Returns false if the limit held a match back. */
  @Internal
  boolean flush();

  /** Receives the matches of one query. Queries take their turns in order. */
  @Internal
  interface Receiver {
    /** Comes before the query's matches. */
    default void begin() {}

    /** Takes a match. The iterator reads documents as it goes, and is valid only in this call. */
    void add(Match match, Iterator<Match.At> occurrences);

    /** Comes after them. */
    default void end() {}
  }

  /** Returns how many matches have been given. */
  long sent();

  /** Releases the memory. */
  @Override
  void close();
}
