package dev.suffixd.cli.output.nodes;

import dev.suffixd.cli.output.Amounts;
import dev.suffixd.cli.output.Escape;
import dev.suffixd.client.Node;
import dev.suffixd.client.Symbols;

/** Formats the labels of nodes in drawings. */
final class NodeLabels {
  private NodeLabels() {}

  /** Returns its string from a place on, in quotes, with a mark if it is clipped. */
  static String quoted(Node node, long from) {
    Symbols string = node.string();
    Symbols rest = string.slice((int) Math.min(from, string.length()), string.length());
    String text = rest.isTokens() ? rest.toString() : Escape.COLUMN.apply(rest.toBytes());
    return '"' + text + '"' + (string.length() < node.depth() ? "…" : "");
  }

  /** Returns a leaf's place, or an inner node's count. */
  static String facts(Node node) {
    return node.occurrence()
        .filter(_ -> node.isLeaf())
        .map(at -> Escape.LINE.apply(at.document()) + ":" + at.position())
        .orElse(Amounts.number(node.count()));
  }
}
