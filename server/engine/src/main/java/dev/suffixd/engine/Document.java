package dev.suffixd.engine;

import dev.suffixd.engine.api.search.Listing;

/**
 * A document, without its text.
 *
 * @param id grows in document order and is never reused
 * @param name unique in its index
 * @param length in symbols
 * @param source where it came from
 * @param metadata one JSON object, or empty
 * @param count in a {@link Listing} with counts, its occurrences of the patterns; otherwise 0
 */
public record Document(
    long id, String name, int length, String source, String metadata, long count) {
  /** Returns a copy with a count. */
  public Document withCount(long count) {
    return new Document(id, name, length, source, metadata, count);
  }
}
