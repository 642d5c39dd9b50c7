package dev.suffixd.engine.api.tree;

/** One step of a {@link TreePath}. A symbol is an array of one. */
public sealed interface Move {
  /** The moves that need nothing more. */
  enum To implements Move {
    PARENT,
    FIRST_CHILD,
    NEXT_SIBLING,
    /** The node of the string without its first symbol. */
    SUFFIX_LINK
  }

  /** To the child whose edge starts with a symbol. */
  record Child(byte[] symbol) implements Move {}

  /** To the node that a symbol and then the string names. */
  record WeinerLink(byte[] symbol) implements Move {}

  /** To the lowest node above both this and another. */
  record Lca(Start other) implements Move {}

  /** To the highest node on the way from the root whose depth is at least this. */
  record Ancestor(long depth) implements Move {}

  /** Stays, and reads the symbol at a place in the string, from 0. */
  record Letter(long place) implements Move {}

  /**
   * Ends a path with at most {@code limit} children, after the one with a handle unless that is
   * empty.
   */
  record Children(byte[] after, int limit) implements Move {}
}
