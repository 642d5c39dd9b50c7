package dev.suffixd.cli.output.nodes;

import dev.suffixd.cli.output.JsonOutput;
import dev.suffixd.cli.output.Output;
import dev.suffixd.client.Node;

/** Prints an object for each node; in a walk, with its level. */
public record JsonNodePrinter(Output out, boolean levels) implements NodePrinter {
  @Override
  public void print(Node node) {
    JsonOutput line =
        out.json()
            .field("string", node.string())
            .field("depth", node.depth())
            .field("count", node.count())
            .field("leaf", node.isLeaf());
    if (levels) {
      line.field("level", node.level());
    }
    node.occurrence()
        .ifPresent(at -> line.field("document", at.document()).field("start", at.position()));
    line.end();
  }
}
