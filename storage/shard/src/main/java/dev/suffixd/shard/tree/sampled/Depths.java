package dev.suffixd.shard.tree.sampled;

/** The depths of the sampled nodes, and the way to find a sampled node on a chain of links. */
interface Depths {
  /**
   * Returns the one number of links, at least δ/2 and below δ, that leads to a sampled node from a
   * node that is at least δ deep. Fewer may lead to one as well, but that one need not have the
   * node's children.
   */
  int linksToSample(LinkChain chain);

  /** Returns the depth of a sampled node. */
  int of(long node);
}
