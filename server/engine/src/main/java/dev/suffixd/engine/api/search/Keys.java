package dev.suffixd.engine.api.search;

import java.util.List;

/**
 * The keys that occur in a version's metadata.
 *
 * @param keys in order, at most {@link #MOST}
 * @param more whether there are others
 */
public record Keys(List<String> keys, boolean more) {
  /** The most keys that are listed. */
  public static final int MOST = 1000;
}
