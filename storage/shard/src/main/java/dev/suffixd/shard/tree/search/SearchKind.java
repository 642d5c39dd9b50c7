package dev.suffixd.shard.tree.search;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.SuffixTree;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.shard.tree.TreeKind;

/** A tree. */
public final class SearchKind implements TreeKind {
  @Override
  public void write(SortedSuffixes suffixes, Ints lcp, SectionWriter out, Monitor monitor) {}

  @Override
  public SuffixTree open(Parts parts) {
    throw new UnsupportedOperationException();
  }
}
