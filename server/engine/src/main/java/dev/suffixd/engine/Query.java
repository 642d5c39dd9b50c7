package dev.suffixd.engine;

import dev.suffixd.engine.api.search.PatternOptions;
import java.util.List;
import java.util.Set;

/**
 * Patterns, and where to search for them.
 *
 * @param patterns by default 1 to 100,000, each of 1 to 512 Ki symbols
 * @param filter the documents to search
 * @param strand the strands to search, where the alphabet has two
 * @param handles the places of the patterns that are nodes' handles. An inner node stands for its
 *     string, a leaf for its one occurrence, and the root for every position.
 * @param options how the patterns match
 */
public record Query(
    List<byte[]> patterns,
    Filter filter,
    Strand strand,
    Set<Integer> handles,
    PatternOptions options) {
  /** Makes a query of exact patterns. */
  public Query(List<byte[]> patterns, Filter filter, Strand strand, Set<Integer> handles) {
    this(patterns, filter, strand, handles, PatternOptions.EXACT);
  }

  /** Returns a search of all documents and strands. */
  public static Query of(List<byte[]> patterns) {
    return new Query(patterns, Filter.ALL, Strand.BOTH, Set.of());
  }

  /** Returns a copy that searches other documents. */
  public Query withFilter(Filter filter) {
    return new Query(patterns, filter, strand, handles, options);
  }
}
