package dev.suffixd.engine.api.search;

import dev.suffixd.engine.Query;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which documents to list.
 *
 * @param query the documents to choose from, and patterns, of which there may be none
 * @param presences one for each pattern
 * @param counts whether to count each document's occurrences of the patterns
 * @param newestFirst whether to list them in document order backward
 * @param sample if there is one, only so many of them are listed
 */
public record Listing(
    Query query,
    List<Presence> presences,
    boolean counts,
    boolean newestFirst,
    @Nullable Sample sample) {
  /** Checks that the lists go together. */
  public Listing {
    if (presences.size() != query.patterns().size()) {
      throw new IllegalArgumentException("each pattern needs one presence");
    }
  }

  /** Lists all that are wanted, in document order. */
  public Listing(Query query, List<Presence> presences, boolean counts) {
    this(query, presences, counts, false, null);
  }
}
