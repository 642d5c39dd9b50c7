package dev.suffixd.cli.command.tree;

import dev.suffixd.cli.command.flags.TargetFlags;
import dev.suffixd.cli.command.flags.TargetFlags.Connection;
import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.cli.output.Amounts;
import dev.suffixd.cli.output.Output;
import dev.suffixd.cli.output.nodes.DotPrinter;
import dev.suffixd.cli.output.nodes.JsonNodePrinter;
import dev.suffixd.cli.output.nodes.NodePrinter;
import dev.suffixd.cli.output.nodes.TreeDrawing;
import dev.suffixd.cli.output.nodes.TsvNodePrinter;
import dev.suffixd.client.Node;
import dev.suffixd.client.NodeRef;
import dev.suffixd.client.Results;
import dev.suffixd.client.StopReason;
import dev.suffixd.client.WalkOptions;
import dev.suffixd.client.WalkOrder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code walk}. */
@Command(
    name = "walk",
    description = {
      "Print the suffix tree below a node.",
      "A node's count is how often its string occurs, and its depth is that string's length."
    },
    footer = {
      "  suffixd walk docs the --min-count 100",
      "  suffixd walk docs --min-depth 50 --min-count 2 --json",
      "  suffixd walk docs --max-depth 3 --output dot | dot -Tsvg > tree.svg"
    })
public final class WalkCommand extends Subcommand {
  /** How nodes are printed. */
  public enum Format {
    TREE,
    DOT,
    TSV,
    JSON
  }

  @Option(
      names = "--output",
      order = 1,
      paramLabel = "FORMAT",
      description = "tree (the default), dot, tsv (the default in post-order) or json.")
  @Nullable Format output;

  @Option(
      names = "--order",
      order = 2,
      paramLabel = "ORDER",
      description = "pre (the default) or post: a node before or after its children.")
  WalkOrder order = WalkOrder.PRE;

  @Option(
      names = "--min-count",
      order = 3,
      paramLabel = "N",
      description = "Only nodes with at least N leaves.")
  long minCount;

  @Option(
      names = "--min-depth",
      order = 4,
      paramLabel = "N",
      description = "Only nodes whose strings have at least N symbols.")
  long minDepth;

  @Option(
      names = "--max-depth",
      order = 5,
      paramLabel = "N",
      description = "Only nodes whose strings have at most N symbols.")
  long maxDepth = Long.MAX_VALUE;

  @Option(names = "--limit", order = 6, paramLabel = "N", description = "Stop after N nodes.")
  long limit = Long.MAX_VALUE;

  @Mixin final NodeFlags start = new NodeFlags();
  @Mixin final TargetFlags target = new TargetFlags();

  @Override
  public int run(Console console) {
    NodePrinter printer = printer(console.out());
    WalkOptions options =
        WalkOptions.DEFAULT
            .withOrder(order)
            .withMinCount(minCount)
            .withMinDepth(minDepth)
            .withMaxDepth(maxDepth)
            .withLimit(limit);
    try (Connection connection = target.forSearching(console, start.index, start.filters);
        Results<Node> nodes =
            start
                .tree(connection.client())
                .walk(
                    NodeRef.of(start.typed(connection.client()).symbols(start.pattern)), options)) {
      nodes.forEach(printer::print);
      printer.finish(nodes.summary().stopReason() == StopReason.COMPLETE);
      if (nodes.summary().stopReason() == StopReason.LIMIT) {
        console.note("Stopped by --limit after " + Amounts.of(limit, "node") + "; there are more");
      } else if (nodes.summary().sent() == 0) {
        console.note("There is no such node, or none within the bounds");
      }
    }
    return SUCCESS;
  }

  private NodePrinter printer(Output out) {
    if (json && output != null && output != Format.JSON) {
      throw new CommandException("--json and --output ask for two formats; give one of them");
    }
    Format format =
        json
            ? Format.JSON
            : Objects.requireNonNullElse(output, order == WalkOrder.PRE ? Format.TREE : Format.TSV);
    if (order == WalkOrder.POST && format == Format.TREE) {
      throw new CommandException(
          "a tree is drawn in pre-order; leave out --order, or use --output tsv");
    }
    return switch (format) {
      case TREE -> new TreeDrawing(out);
      case DOT -> new DotPrinter(out, order);
      case TSV -> new TsvNodePrinter(out, true);
      case JSON -> new JsonNodePrinter(out, true);
    };
  }
}
