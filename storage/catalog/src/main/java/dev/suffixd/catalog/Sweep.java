package dev.suffixd.catalog;

import java.util.Collections;
import java.util.HashSet;
import java.util.Set;

/**
 * Deletes the documents that a write does not name, in a part of the index.
 *
 * @param source their source, or an absolute folder that it lies in; not empty
 * @param name their name, or a folder that it lies in; {@code .} for any relative one; empty for
 *     any
 * @param spared sources whose documents stay
 */
public record Sweep(String source, String name, Set<String> spared) {
  /** Checks the source. */
  public Sweep {
    if (source.isEmpty()) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST, "a sweep has no source; give the source or the folder to sweep");
    }
    // Set.copyOf takes quadratic time on strings with equal hash codes.
    spared = Collections.unmodifiableSet(new HashSet<>(spared));
  }
}
