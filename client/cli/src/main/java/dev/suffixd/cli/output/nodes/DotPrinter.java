package dev.suffixd.cli.output.nodes;

import dev.suffixd.cli.output.Output;
import dev.suffixd.client.Node;
import dev.suffixd.client.WalkOrder;
import java.util.ArrayDeque;
import java.util.Deque;

/** Prints a walk for Graphviz. Edges carry the symbols, and nodes a count or a leaf's place. */
public final class DotPrinter implements NodePrinter {
  private final Output out;
  private final WalkOrder order;

  /** In pre-order the latest node's ancestors; in post-order those that wait for their parent. */
  private final Deque<Numbered> stack = new ArrayDeque<>();

  private long nodes;

  private record Numbered(long number, Node node) {}

  public DotPrinter(Output out, WalkOrder order) {
    this.out = out;
    this.order = order;
  }

  @Override
  public void print(Node node) {
    start();
    Numbered next = new Numbered(nodes++, node);
    String label =
        (node.level() == 0 && node.depth() > 0 ? NodeLabels.quoted(node, 0) + " " : "")
            + NodeLabels.facts(node);
    out.print(
            "  n"
                + next.number()
                + " [label="
                + quote(label)
                + (node.isLeaf() ? ", shape=box" : "")
                + "];")
        .endLine();
    if (order == WalkOrder.PRE) {
      while (stack.size() > node.level()) {
        stack.removeLast();
      }
      if (!stack.isEmpty()) {
        edge(stack.getLast(), next);
      }
    } else {
      Deque<Numbered> children = new ArrayDeque<>();
      while (!stack.isEmpty() && stack.getLast().node().level() > node.level()) {
        children.addFirst(stack.removeLast());
      }
      children.forEach(child -> edge(next, child));
    }
    if (order == WalkOrder.PRE || node.level() > 0) {
      stack.addLast(next);
    }
  }

  @Override
  public void finish(boolean whole) {
    start();
    out.print('}').endLine();
  }

  private void start() {
    if (nodes == 0) {
      out.print("digraph tree {").endLine();
      out.print("  rankdir=LR; ordering=out;").endLine();
    }
  }

  private void edge(Numbered parent, Numbered child) {
    String label =
        NodeLabels.quoted(child.node(), parent.node().depth()) + (child.node().isLeaf() ? "$" : "");
    out.print("  n" + parent.number() + " -> n" + child.number() + " [label=" + quote(label) + "];")
        .endLine();
  }

  /** Graphviz reads backslashes and HTML's entities in a label. */
  private static String quote(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;") + '"';
  }
}
