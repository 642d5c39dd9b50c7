package dev.suffixd.shard;

import dev.suffixd.succinct.Internal;

/**
 * What a shard can do. An index's settings decide it, so all of its shards agree, whatever their
 * codecs. What a move costs may differ between them, and the shard's own index tells that.
 */
@Internal
public enum Ability {
  /** Its index is a {@code SuffixArray}, so a pattern has a range of rows, and there is a tree. */
  ROWS,

  /** Its index is a {@code LinkedSuffixArray}. */
  LINKS,

  /** An occurrence may start anywhere, and not only at the start of a word. */
  ALL_POSITIONS,

  /** Its tree is stored, so a move does not search the text. */
  STORED_TREE,

  /** It has an {@code LcpArray}. */
  LCP_ARRAY,

  /** It has a {@code DocumentListing}. */
  DOCUMENT_LISTING
}
