package dev.suffixd.engine.api.tree;

/** Where a node comes in a walk. */
public enum WalkOrder {
  /** Before its children. */
  PRE,
  /** After its children. */
  POST
}
