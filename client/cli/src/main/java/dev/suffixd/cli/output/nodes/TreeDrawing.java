package dev.suffixd.cli.output.nodes;

import dev.suffixd.cli.output.Output;
import dev.suffixd.cli.output.Style;
import dev.suffixd.client.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/**
 * Draws a pre-order walk, one node per line. To recognize a last child it looks a few thousand
 * nodes ahead. Beyond that, it draws as if more children may follow.
 */
public final class TreeDrawing implements NodePrinter {
  private static final int LOOKAHEAD = 1 << 12;

  /** Deeper levels are given as a number, so that a line's length stays bounded. */
  private static final int DRAWN_LEVELS = 40;

  private final Output out;
  private final Queue<Line> held = new ArrayDeque<>();

  /** The latest line of each level above the latest node. */
  private final List<Line> open = new ArrayList<>();

  /** For each level, whether a stroke goes on below the latest printed line. */
  private final boolean[] strokes = new boolean[DRAWN_LEVELS + 1];

  private static final class Line {
    final Node node;
    boolean last;

    Line(Node node) {
      this.node = node;
    }
  }

  public TreeDrawing(Output out) {
    this.out = out;
  }

  @Override
  public void print(Node node) {
    closeBelow(node.level());
    Line line = new Line(node);
    if (node.level() < open.size()) {
      open.removeLast();
    }
    if (node.level() <= DRAWN_LEVELS) {
      open.add(line);
    }
    held.add(line);
    if (held.size() > LOOKAHEAD) {
      draw(held.remove());
    }
  }

  @Override
  public void finish(boolean whole) {
    if (whole) {
      closeBelow(-1);
    }
    held.forEach(this::draw);
    held.clear();
  }

  private void closeBelow(int level) {
    while (open.size() > level + 1) {
      open.removeLast().last = true;
    }
  }

  private void draw(Line line) {
    Node node = line.node;
    int level = Math.min(node.level(), DRAWN_LEVELS + 1);
    out.style(Style.MARK);
    for (int above = 1; above < level; above++) {
      out.print(strokes[above] ? "│  " : "   ");
    }
    if (level > DRAWN_LEVELS) {
      out.print("[" + node.level() + "] ");
    } else if (level > 0) {
      strokes[level] = !line.last;
      out.print(line.last ? "└─ " : "├─ ");
    }
    out.plain().print(node.depth() == 0 ? "root" : NodeLabels.quoted(node, 0)).print(' ');
    out.style(node.isLeaf() ? Style.NAME : Style.NUMBER)
        .print(NodeLabels.facts(node))
        .plain()
        .endLine();
  }
}
