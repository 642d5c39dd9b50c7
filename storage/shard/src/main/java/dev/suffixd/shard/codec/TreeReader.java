package dev.suffixd.shard.codec;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.index.LcpArray;
import dev.suffixd.shard.index.LinkedSuffixArray;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.index.SuffixTree;
import org.jspecify.annotations.Nullable;

/** Opens one kind of {@link SuffixTree}. */
public interface TreeReader {
  /** What a tree is opened on. There is an LCP array if the tree {@link Tree#hasLcp}. */
  record Parts(
      Sections sections,
      Alphabet alphabet,
      DocumentTable documents,
      SuffixArray array,
      @Nullable LcpArray lcp) {
    /** Returns the array, for a tree that goes only with layouts that have links. */
    public LinkedSuffixArray links() {
      return (LinkedSuffixArray) array;
    }
  }

  /** Returns the tree. */
  SuffixTree open(Parts parts);
}
