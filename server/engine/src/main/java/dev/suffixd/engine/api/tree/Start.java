package dev.suffixd.engine.api.tree;

/** Names a node of the suffix tree. */
public sealed interface Start permits Start.Pattern, Start.Handle, Position {
  /** The root. */
  Start ROOT = new Pattern(new byte[0]);

  /** The highest node whose string starts with some symbols. */
  record Pattern(byte[] symbols) implements Start {}

  /** The node that a {@link Node#handle} came with. */
  record Handle(byte[] handle) implements Start {}
}
