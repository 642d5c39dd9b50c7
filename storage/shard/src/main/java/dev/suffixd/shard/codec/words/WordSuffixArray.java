package dev.suffixd.shard.codec.words;

import dev.suffixd.shard.Delimiters;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.index.Costs;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.Ranges;
import dev.suffixd.shard.index.SuffixArray;
import java.util.stream.IntStream;

/**
 * The text, and the order of the suffixes that start words (Fischer 7). It is searched as a full
 * array is: from the rows that a prefix table gives, by a binary search that skips what the pattern
 * shares with both bounds (7.6.1).
 *
 * <p>Time, for k words: O(m log k) at worst and about m + log k to find a pattern of m symbols;
 * O(1) for a position or a symbol. A position's row is a binary search for its suffix. Space: the
 * text, log n bits for each word, the prefix table and the sampled keys.
 *
 * @param stored reads the sections, but gives a row also for a position that has none
 */
record WordSuffixArray(SuffixArray stored, DocumentTable documents, Delimiters delimiters)
    implements SuffixArray {
  @Override
  public int row(int position) {
    int document = documents.at(position);
    if (position == documents.end(document)) {
      return document;
    }
    int from = Math.max(documents.start(document), position - 1);
    byte[] symbols = stored.extract(new Ranges().add(document, from, position + 1));
    long before = from == position ? END : symbols[0] & 255;
    return delimiters.startsWord(before, symbols[position - from] & 255)
        ? stored.row(position)
        : NO_ROW;
  }

  @Override
  public int[] rows(Ranges ranges) {
    return IntStream.range(0, ranges.size())
        .flatMap(range -> IntStream.range(ranges.start(range), ranges.end(range)))
        .map(this::row)
        .toArray();
  }

  @Override
  public boolean hasRows() {
    return false;
  }

  @Override
  public int length() {
    return stored.length();
  }

  @Override
  public int position(int row) {
    return stored.position(row);
  }

  @Override
  public void positions(int[] rows, int count) {
    stored.positions(rows, count);
  }

  @Override
  public long symbol(int row, int depth) {
    return stored.symbol(row, depth);
  }

  @Override
  public long[] find(Patterns patterns, Monitor monitor) {
    return stored.find(patterns, monitor);
  }

  @Override
  public byte[] extract(Ranges ranges) {
    return stored.extract(ranges);
  }

  @Override
  public Costs costs() {
    return stored.costs();
  }
}
