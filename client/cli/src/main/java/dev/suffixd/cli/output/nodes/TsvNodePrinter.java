package dev.suffixd.cli.output.nodes;

import dev.suffixd.cli.output.Escape;
import dev.suffixd.cli.output.Output;
import dev.suffixd.cli.output.Style;
import dev.suffixd.client.Node;

/** Prints a row for each node, under a heading; in a walk, with its level. */
public final class TsvNodePrinter implements NodePrinter {
  private final Output out;
  private final boolean levels;
  private boolean started;

  public TsvNodePrinter(Output out, boolean levels) {
    this.out = out;
    this.levels = levels;
  }

  @Override
  public void print(Node node) {
    if (!started) {
      out.style(Style.STRONG)
          .print("string\tdepth\tcount\tleaf\t" + (levels ? "level\t" : "") + "document\tstart")
          .plain()
          .endLine();
      started = true;
    }
    out.print(Escape.CELL, node.string())
        .print('\t')
        .print(node.depth())
        .print('\t')
        .print(node.count())
        .print("\t" + node.isLeaf() + "\t");
    if (levels) {
      out.print(node.level()).print('\t');
    }
    node.occurrence()
        .ifPresentOrElse(
            at -> out.print(Escape.CELL, at.document()).print('\t').print(at.position()),
            () -> out.print('\t'));
    out.endLine();
  }
}
