package dev.suffixd.cli.output.nodes;

import dev.suffixd.client.Node;

/** Prints nodes of a suffix tree in one format. */
public interface NodePrinter {
  void print(Node node);

  /** Prints what was held back, given whether the walk came to its end. */
  default void finish(boolean whole) {}
}
