package dev.suffixd.shard.tree.search;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.codec.TreeFormat;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.SortedSuffixes;

/** Stores nothing, and opens a {@link SearchTree}. */
public final class SearchKind implements TreeFormat {
  @Override
  public Needs needs() {
    return Needs.NOTHING;
  }

  @Override
  public int memoryPerRow() {
    return 0;
  }

  @Override
  public void write(SortedSuffixes suffixes, Ints lcp, SectionWriter out, Monitor monitor) {
    // The suffix array is all that this tree reads.
  }

  @Override
  public SuffixTree open(Parts parts) {
    return new SearchTree(parts.array(), parts.documents(), parts.alphabet(), Monitor.NONE);
  }
}
