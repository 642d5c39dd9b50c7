package dev.suffixd.shard.codec.sparse;

import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.index.SparseIndex;

/**
 * Reads the whole text. It serves the shards of release 0.1.0, which have no {@link BlockIndex}.
 */
record BlockScan(PackedText text, int blockSize) implements BlockSearch {
  @Override
  public void count(PackedPatterns patterns, int[] chosen, int[] counts, BatchedMonitor progress) {
    PatternSet set = new PatternSet(patterns, chosen, text);
    for (int position = 0; position < text.length(); position++) {
      int found = set.startingAt(position, blockSize - position % blockSize);
      for (int i = 0; i < found; i++) {
        counts[set.found(i)]++;
      }
      progress.add(1 + found);
    }
  }

  @Override
  public boolean report(
      PackedPatterns patterns,
      int pattern,
      int place,
      SparseIndex.Sink sink,
      BatchedMonitor progress) {
    int length = patterns.length(pattern);
    for (int position = place; position < text.length(); position++) {
      if (patterns.occursAt(patterns.start(pattern), length, position)
          && position % blockSize + length <= blockSize
          && !sink.take(position, position)) {
        return false;
      }
    }
    return true;
  }
}
