package dev.suffixd.engine.match;

import dev.suffixd.engine.api.match.Matching;
import dev.suffixd.shard.Alphabet;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Short queries that are scanned together. */
final class QueryBatch {
  private static final int MOST_BYTES = 1 << 17;
  private static final int BYTES_AROUND_QUERY = 16;

  /** A query, and what takes its matches. */
  record Query(byte[] symbols, Matching.Receiver receiver) {
    byte[] strand(boolean reverse) {
      return reverse ? Alphabet.reverseComplement(symbols) : symbols;
    }
  }

  private final Alphabet alphabet;
  private final List<Boolean> strands;
  private final List<Query> queries = new ArrayList<>();
  private int bytes;

  /** Takes, for each strand to match, whether it is the reverse one. */
  QueryBatch(Alphabet alphabet, List<Boolean> strands) {
    this.alphabet = alphabet;
    this.strands = strands;
  }

  /** Tells whether a query is short enough for any batch. */
  static boolean takes(Query query) {
    return query.symbols().length <= MOST_BYTES - BYTES_AROUND_QUERY;
  }

  boolean hasRoomFor(Query query) {
    return bytes + query.symbols().length + (queries.size() + 1) * BYTES_AROUND_QUERY <= MOST_BYTES;
  }

  void add(Query query) {
    queries.add(query);
    bytes += query.symbols().length;
  }

  List<Query> queries() {
    return queries;
  }

  long symbols() {
    return bytes / alphabet.width();
  }

  /** Returns the strands of all queries, end to end. */
  QueryText text() {
    ByteBuffer joined = ByteBuffer.allocate(bytes * strands.size());
    IntStream.Builder ends = IntStream.builder();
    for (Query query : queries) {
      for (int i = 0; i < strands.size() && query.symbols().length > 0; i++) {
        ends.add(joined.put(query.strand(strands.get(i))).position() / alphabet.width());
      }
    }
    return new QueryText(joined.array(), ends.build().toArray(), alphabet);
  }
}
