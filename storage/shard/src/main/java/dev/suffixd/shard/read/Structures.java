package dev.suffixd.shard.read;

import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.index.DocumentListing;
import dev.suffixd.shard.index.LcpArray;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.index.TextIndex;
import dev.suffixd.succinct.Internal;
import java.util.Optional;

/** The structures of one shard. Each is opened at its first use. */
@Internal
public interface Structures {
  /** Returns the documents. */
  DocumentTable documents();

  /** Returns the text's index. */
  TextIndex text();

  /** Returns the LCP array, if the tree has one. */
  Optional<LcpArray> lcp();

  /** Returns the suffix tree. */
  SuffixTree tree();

  /** Returns the document listing of a format that has one. */
  DocumentListing listing();
}
