package dev.suffixd.cli.command.tree;

import dev.suffixd.cli.command.flags.FilterFlags;
import dev.suffixd.cli.command.flags.IndexArgument;
import dev.suffixd.cli.command.shell.TypedSymbols;
import dev.suffixd.client.SuffixTree;
import dev.suffixd.client.SuffixdClient;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which tree, which node of it, and how much of each string to print. */
final class NodeFlags {
  @Mixin final IndexArgument index = new IndexArgument();

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "PATTERN",
      description = "Names the highest node whose string starts with it. Default: the root.")
  String pattern = "";

  @Option(
      names = "--clip",
      order = 40,
      paramLabel = "N",
      description = "Print at most N symbols of each string. Default: ${DEFAULT-VALUE}.")
  int clip = 200;

  @Option(
      names = "--hex",
      order = 41,
      description = "Patterns and symbols are bytes in hex, such as 00ff.")
  boolean hex;

  @Mixin final FilterFlags filters = new FilterFlags();

  SuffixTree tree(SuffixdClient client) {
    return client.tree(index.name).withFilter(filters.filter()).withClip(clip);
  }

  TypedSymbols typed(SuffixdClient client) {
    return new TypedSymbols(client.getIndex(index.name).settings().alphabet(), hex);
  }
}
