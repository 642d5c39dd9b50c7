package dev.suffixd.cli.command.tree;

import dev.suffixd.cli.command.flags.TargetFlags;
import dev.suffixd.cli.command.flags.TargetFlags.Connection;
import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.cli.command.shell.TypedSymbols;
import dev.suffixd.cli.output.Amounts;
import dev.suffixd.cli.output.Escape;
import dev.suffixd.cli.output.Output;
import dev.suffixd.cli.output.nodes.JsonNodePrinter;
import dev.suffixd.cli.output.nodes.NodePrinter;
import dev.suffixd.cli.output.nodes.TsvNodePrinter;
import dev.suffixd.client.Node;
import dev.suffixd.client.NodeRef;
import dev.suffixd.client.SuffixTree;
import dev.suffixd.client.Symbols;
import dev.suffixd.client.TreePath;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code node}. */
@Command(
    name = "node",
    description = {
      "Print a node of the suffix tree, after any moves from it.",
      "Prints nothing if there is no such node."
    },
    footer = {
      "  suffixd node docs ana --move children",
      "  suffixd node docs nana --move suffix-link --move parent",
      "  suffixd node docs ana --move lca=ann --json"
    })
public final class NodeCommand extends Subcommand {
  @Option(
      names = "--move",
      order = 1,
      paramLabel = "MOVE",
      description =
          "parent, children, child=C, first-child, next-sibling, suffix-link, weiner=C,"
              + " lca=PATTERN, ancestor=DEPTH or letter=PLACE. Repeatable; after children, each"
              + " child makes the moves.")
  List<String> moves = new ArrayList<>();

  @Option(names = "--limit", order = 2, paramLabel = "N", description = "Stop after N nodes.")
  long limit = Long.MAX_VALUE;

  @Mixin final NodeFlags start = new NodeFlags();
  @Mixin final TargetFlags target = new TargetFlags();

  @Override
  public int run(Console console) {
    try (Connection connection = target.forSearching(console, start.index, start.filters)) {
      SuffixTree tree = start.tree(connection.client());
      TypedSymbols typed = start.typed(connection.client());
      List<Function<Node, Stream<Node>>> steps =
          moves.stream()
              .map(move -> step(move, typed, tree, letter -> printLetter(letter, console.out())))
              .toList();
      Stream<Node> nodes = tree.find(NodeRef.of(typed.symbols(start.pattern))).stream();
      for (Function<Node, Stream<Node>> step : steps) {
        nodes = nodes.flatMap(step);
      }
      NodePrinter printer =
          json
              ? new JsonNodePrinter(console.out(), false)
              : new TsvNodePrinter(console.out(), false);
      AtomicLong found = new AtomicLong();
      boolean readsLetters = moves.stream().anyMatch(move -> move.startsWith("letter="));
      nodes
          .takeWhile(_ -> found.incrementAndGet() <= limit)
          .forEach(readsLetters ? _ -> {} : printer::print);
      if (found.get() == 0) {
        console.note("There is no such node");
      } else if (found.get() > limit) {
        console.note("Stopped by --limit after " + Amounts.of(limit, "node") + "; there are more");
      }
    }
    return SUCCESS;
  }

  private static Function<Node, Stream<Node>> step(
      String move, TypedSymbols typed, SuffixTree tree, Consumer<Symbols> letters) {
    int equals = move.indexOf('=') + 1;
    String value = move.substring(equals);
    return switch (equals == 0 ? move : move.substring(0, equals)) {
      case "parent" -> node -> node.parent().stream();
      case "children" -> Node::children;
      case "first-child" -> node -> node.firstChild().stream();
      case "next-sibling" -> node -> node.nextSibling().stream();
      case "suffix-link" -> node -> node.suffixLink().stream();
      case "child=" -> node -> node.child(typed.symbols(value)).stream();
      case "weiner=" -> node -> node.weinerLink(typed.symbols(value)).stream();
      case "lca=" ->
          node ->
              tree
                  .navigate(TreePath.from(node.ref()).lca(NodeRef.of(typed.symbols(value))))
                  .nodes()
                  .stream();
      case "ancestor=" -> node -> node.ancestor(number(move, value)).stream();
      case "letter=" ->
          node ->
              node.letter(number(move, value)).stream()
                  .map(letter -> {
                    letters.accept(letter);
                    return node;
                  });
      default -> throw new CommandException("'" + move + "' is no move; see 'suffixd node --help'");
    };
  }

  private void printLetter(Symbols letter, Output out) {
    if (json) {
      out.json().field("letter", letter).end();
    } else {
      out.print(Escape.CELL, letter).endLine();
    }
  }

  private static long number(String move, String value) {
    if (!value.matches("\\d{1,18}")) {
      throw new CommandException("'" + move + "' needs a whole number after the =");
    }
    return Long.parseLong(value);
  }
}
