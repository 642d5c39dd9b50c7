package dev.suffixd.shard.sort;

import dev.suffixd.shard.Monitor;
import java.lang.foreign.Arena;
import java.util.function.Supplier;

/**
 * Sorts only the suffixes that start words, in time linear in the text (Fischer 7.4): words get
 * names in their order, and the text of those names is sorted as any other.
 *
 * <p>Space for each word and each document: 12 bytes while words are named; then 8, and 8 more for
 * each different name.
 */
public final class WordSorter {
  private WordSorter() {}

  /**
   * Returns the positions in suffix order, which puts the terminators first.
   *
   * @param temporary gives arenas, which are closed here
   * @param monitor receives about {@link SuffixSorter#WORK_PER_SYMBOL} units for each symbol
   */
  public static Ints sort(
      WordStarts starts, Arena arena, Supplier<Arena> temporary, Monitor monitor) {
    int count = starts.count();
    // Naming has about as many passes over the words as sorting the names.
    Monitor scaled = units -> monitor.worked(units * starts.text().length() / (2L * count));
    try (Arena workspace = temporary.get()) {
      CodedText named = CodedText.allocate(count, Integer.MAX_VALUE, workspace);
      Ints words = new Ints(named.segment().asSlice(named.offset(0), (long) count * Integer.BYTES));
      starts.copyTo(words);
      int names;
      try (Arena entries = temporary.get()) {
        names = WordNames.assign(starts.text(), words, entries, scaled);
      }
      Ints sorted = SuffixSorter.sort(named, names + 1, arena, temporary, scaled);
      starts.copyTo(words);
      for (int row = 0; row < count; row++) {
        sorted.set(row, words.get(sorted.get(row)));
        LoopProgress.at(row, scaled);
      }
      return sorted;
    }
  }
}
