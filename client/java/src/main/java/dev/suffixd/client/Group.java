package dev.suffixd.client;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The documents that have one value at a key.
 *
 * @param value without quotes; null for the documents that have none
 * @param documents how many of them hold a wanted pattern; if none is wanted, how many there are
 * @param counts one for each pattern that occurs in them, in the patterns' order
 */
public record Group(@Nullable String value, long documents, List<Count> counts) {
  /**
   * A pattern's occurrences in a group, and the documents that they lie in.
   *
   * @param pattern its place among those that are all wanted, followed by those of which any is
   */
  public record Count(int pattern, long count, long documents) {}

  static Group of(dev.suffixd.v1.Group sent) {
    return new Group(
        sent.hasValue() ? sent.getValue() : null,
        sent.getDocuments(),
        sent.getCountsList().stream()
            .map(each -> new Count(each.getPattern(), each.getCount(), each.getDocuments()))
            .toList());
  }
}
