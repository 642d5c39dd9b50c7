package dev.suffixd.engine.api.search;

import dev.suffixd.engine.Query;
import java.util.List;

/**
 * Which documents to list.
 *
 * @param query the documents to choose from, and patterns, of which there may be none
 * @param presences one for each pattern
 * @param counts whether to count each document's occurrences of the patterns
 */
public record Listing(Query query, List<Presence> presences, boolean counts) {
  /** Checks that the lists go together. */
  public Listing {
    if (presences.size() != query.patterns().size()) {
      throw new IllegalArgumentException("each pattern needs one presence");
    }
  }
}
