package dev.suffixd.engine.api.search;

import dev.suffixd.shard.index.SuffixArray;
import java.util.Comparator;

/**
 * What follows a prefix, and how often.
 *
 * @param symbol a byte's value, a token, or {@link #END}
 */
public record NextSymbol(long symbol, long count) {
  /** The end of a document. */
  public static final long END = SuffixArray.END;

  /** The most frequent first, then by symbol. */
  public static final Comparator<NextSymbol> ORDER =
      (a, b) ->
          a.count != b.count ? Long.compare(b.count, a.count) : Long.compare(a.symbol, b.symbol);
}
