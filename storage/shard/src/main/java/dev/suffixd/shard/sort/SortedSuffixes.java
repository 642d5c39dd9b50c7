package dev.suffixd.shard.sort;

import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A shard's text and its suffix array, from which layouts and trees are written.
 *
 * @param text the codes: 0 for a terminator, and the symbols that occur numbered from 1, in order
 * @param codes how many codes there are, 0 included
 * @param symbols gives the symbol of a code, or -1 for 0
 * @param documents the number of terminators, which are the first rows
 * @param positions the position of each row
 * @param transform the codes before the rows, if the layout has asked the sorter for them
 */
public record SortedSuffixes(
    CodedText text,
    int codes,
    IntToLongFunction symbols,
    int documents,
    Ints positions,
    @Nullable Transform transform) {
  /** Takes suffixes without a transform. */
  public SortedSuffixes(
      CodedText text, int codes, IntToLongFunction symbols, int documents, Ints positions) {
    this(text, codes, symbols, documents, positions, null);
  }

  /** Returns the number of rows. */
  public int length() {
    return positions.length();
  }
}
