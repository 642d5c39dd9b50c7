package dev.suffixd.engine;

import java.util.List;

/**
 * Patterns, and where to search for them.
 *
 * @param patterns 1 to 100,000, each of 1 to 512 Ki symbols
 * @param filter the documents to search
 * @param strand the strands to search, where the alphabet has two
 */
public record Query(List<byte[]> patterns, Filter filter, Strand strand) {
  /** Returns a search of all documents and strands. */
  public static Query of(List<byte[]> patterns) {
    return new Query(patterns, Filter.ALL, Strand.BOTH);
  }

  /** Returns a copy that searches other documents. */
  public Query withFilter(Filter filter) {
    return new Query(patterns, filter, strand);
  }

  /** Returns a copy that searches other strands. */
  public Query withStrand(Strand strand) {
    return new Query(patterns, filter, strand);
  }
}
