package dev.suffixd.client;

import dev.suffixd.v1.CountRequest;
import dev.suffixd.v1.LocateRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Patterns, and where to search for them. Immutable. */
public final class Query {
  private static final int MAX_EXPRESSIONS = 1_000;

  /** The server also limits the total length of a call's regular expressions. */
  private static final int MAX_EXPRESSION_BYTES = 48 << 10;

  private final List<Symbols> patterns;
  private final PatternOptions options;
  private final Filter filter;
  private final dev.suffixd.v1.Strand strand;

  private Query(
      List<Symbols> patterns, Filter filter, dev.suffixd.v1.Strand strand, PatternOptions options) {
    this.options = options;
    this.patterns = patterns;
    this.filter = filter;
    this.strand = strand;
  }

  public static Query of(String... patterns) {
    return of(Arrays.stream(patterns).map(Symbols::of).toList());
  }

  public static Query of(List<Symbols> patterns) {
    return new Query(
        List.copyOf(patterns),
        Filter.ALL,
        dev.suffixd.v1.Strand.STRAND_UNSPECIFIED,
        PatternOptions.EXACT);
  }

  /** Returns a search for the occurrences of nodes of one version, on the forward strand. */
  public static Query ofNodes(List<Node> nodes) {
    return of(nodes.stream().map(node -> Symbols.ofNode(node.sealed())).toList())
        .withStrand(Strand.FORWARD);
  }

  public Query withFilter(Filter filter) {
    return new Query(patterns, filter, strand, options);
  }

  /** Sets how the patterns match. By default they match exactly. */
  public Query withOptions(PatternOptions options) {
    return new Query(patterns, filter, strand, options);
  }

  /** Picks the strands of a DNA index. By default both are searched. */
  public Query withStrand(Strand strand) {
    return new Query(patterns, filter, WireEnums.toProto(strand), options);
  }

  public List<Symbols> patterns() {
    return patterns;
  }

  /**
   * Cuts the patterns, in order, into queries that each fit in one call. Counting and locating do
   * this by themselves.
   */
  public List<Query> split() {
    List<Query> parts = new ArrayList<>();
    int start = 0;
    do {
      int end = Wire.endOfRequest(patterns, start, Symbols::wireBytes);
      end = options.message.getRegex() ? endOfExpressions(start, end) : end;
      parts.add(
          end - start == patterns.size()
              ? this
              : new Query(patterns.subList(start, end), filter, strand, options));
      start = end;
    } while (start < patterns.size());
    return parts;
  }

  private int endOfExpressions(int start, int most) {
    long bytes = 0;
    for (int end = start; end < most; end++) {
      bytes += patterns.get(end).wireBytes();
      if (end - start == MAX_EXPRESSIONS || (end > start && bytes > MAX_EXPRESSION_BYTES)) {
        return end;
      }
    }
    return most;
  }

  byte[] toCount(String index) {
    CountRequest.Builder request = CountRequest.newBuilder().setIndex(index).setStrand(strand);
    if (options != PatternOptions.EXACT) {
      request.setOptions(options.message);
    }
    return PatternCalls.request(
        patterns, (filter == Filter.ALL ? request : request.setFilter(filter.message)).build());
  }

  /** Returns the request, without its patterns. */
  LocateRequest toLocate(LocateOptions wanted) {
    LocateRequest.Builder request = wanted.message.toBuilder().setStrand(strand).setRuns(true);
    if (options != PatternOptions.EXACT) {
      request.setOptions(options.message);
    }

    return (filter == Filter.ALL ? request : request.setFilter(filter.message)).build();
  }
}
