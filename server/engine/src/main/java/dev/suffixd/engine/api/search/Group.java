package dev.suffixd.engine.api.search;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The documents that have one value at a key.
 *
 * @param value null for those that have none
 * @param documents how many of them hold a wanted pattern; if none is wanted, how many there are
 * @param counts one for each pattern that occurs in them, in the patterns' order
 */
public record Group(@Nullable String value, long documents, List<Count> counts) {
  /** A pattern's occurrences in a group, and the documents that they lie in. */
  public record Count(int pattern, long count, long documents) {}
}
