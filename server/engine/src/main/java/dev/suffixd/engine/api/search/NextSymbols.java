package dev.suffixd.engine.api.search;

import java.util.List;

/**
 * What follows a prefix.
 *
 * @param symbols up to the limit and at most {@link #PAGE}, in {@link NextSymbol#ORDER}
 * @param total the sum of all entries' counts, returned or not
 * @param suffixLength how many of the prefix's last symbols were used
 * @param distinct how many entries there are, returned or not
 * @param more whether entries follow the returned ones
 */
public record NextSymbols(
    List<NextSymbol> symbols, long total, int suffixLength, long distinct, boolean more) {
  /** The most entries in one answer. */
  public static final int PAGE = 1 << 16;
}
