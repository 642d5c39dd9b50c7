package dev.suffixd.shard.sort;

import dev.suffixd.shard.Monitor;
import dev.suffixd.succinct.EliasFano;
import java.lang.foreign.Arena;

/**
 * Computes the LCP values of a word suffix array, in time linear in the text (Fischer 7.5). In text
 * order a value is at least the one before less the distance between the two, so each comparison
 * goes on where the last one stopped.
 *
 * <p>Space: 4 bytes a word, which first hold the position of the row before its own.
 */
public final class WordLcp {
  private WordLcp() {}

  /**
   * Fills {@code byRow}, which may be the positions, and returns the same values in text order.
   *
   * @param starts the positions in increasing order
   */
  public static Ints compute(
      CodedText text, EliasFano starts, Ints positions, Ints byRow, Arena arena, Monitor monitor) {
    int count = positions.length();
    Ints byWord = Ints.allocate(count, arena);
    // The first row is a terminator's, which shares nothing with any position.
    for (int row = 0, before = 0; row < count; row++) {
      int position = positions.get(row);
      int word = (int) starts.rank(position);
      byWord.set(word, before);
      byRow.set(row, word);
      before = position;
      LoopProgress.at(row, monitor);
    }
    CommonPrefixes prefixes = new CommonPrefixes(text);
    for (int word = 0, reach = 0; word < count; word++) {
      int position = (int) starts.get(word);
      int shared = prefixes.length(position, byWord.get(word), Math.max(0, reach - position));
      byWord.set(word, shared);
      reach = position + shared;
      LoopProgress.at(word, monitor);
    }
    for (int row = 0; row < count; row++) {
      byRow.set(row, byWord.get(byRow.get(row)));
      LoopProgress.at(row, monitor);
    }
    return byWord;
  }
}
