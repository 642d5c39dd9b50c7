package dev.suffixd.engine.api.tree;

/** One step of a {@link TreePath}. A symbol is an array of one. */
public sealed interface Move {
  /** The moves that take no argument. */
  enum To implements Move {
    PARENT,
    FIRST_CHILD,
    NEXT_SIBLING,
    /** The node of the string without its first symbol. */
    SUFFIX_LINK
  }

  /** To the child whose edge starts with a symbol. */
  record Child(byte[] symbol) implements Move {}

  /** To the node whose string starts with a symbol followed by the current node's string. */
  record WeinerLink(byte[] symbol) implements Move {}

  /** To the lowest node above both this and another. */
  record Lca(Start other) implements Move {}

  /** To the highest node on the way from the root whose depth is at least this. */
  record Ancestor(long depth) implements Move {}

  /** Stays at the node, and reads the symbol at an index of its string, from 0. */
  record Letter(long place) implements Move {}

  /**
   * Ends a path by listing at most {@code limit} children. If {@code after} is not empty, the list
   * starts after the child with that handle.
   */
  record Children(byte[] after, int limit) implements Move {}
}
