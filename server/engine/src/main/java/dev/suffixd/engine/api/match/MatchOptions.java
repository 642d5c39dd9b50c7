package dev.suffixd.engine.api.match;

import dev.suffixd.engine.Filter;
import dev.suffixd.engine.Strand;

/**
 * Options that apply to all the queries of a call.
 *
 * @param minLength the fewest symbols of a match; only statistics may have 0
 * @param occurrences how many to give with each span, the first in document order
 * @param metadata whether their documents come with source and metadata
 * @param limit the most matches, over all the queries
 */
public record MatchOptions(
    MatchKind kind,
    long minLength,
    long occurrences,
    boolean metadata,
    Filter filter,
    Strand strand,
    long limit) {
  /** Returns the default minimum length for a kind of match. */
  public static int usualMinLength(MatchKind kind) {
    return kind == MatchKind.STATISTICS ? 0 : 20;
  }
}
