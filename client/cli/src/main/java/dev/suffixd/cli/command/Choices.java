package dev.suffixd.cli.command;

import dev.suffixd.cli.command.flags.Where;
import dev.suffixd.cli.command.search.GroupTables;
import dev.suffixd.cli.command.search.HitFormat;
import dev.suffixd.cli.command.search.MatchCommand;
import dev.suffixd.cli.command.serve.LogFlags;
import dev.suffixd.cli.command.serve.TokenCommand;
import dev.suffixd.cli.command.shell.ColorMode;
import dev.suffixd.cli.command.shell.Values;
import dev.suffixd.cli.command.tree.WalkCommand;
import dev.suffixd.client.Alphabet;
import dev.suffixd.client.Layout;
import dev.suffixd.client.Lcp;
import dev.suffixd.client.MatchKind;
import dev.suffixd.client.Order;
import dev.suffixd.client.RepeatKind;
import dev.suffixd.client.SearchMethod;
import dev.suffixd.client.StoredText;
import dev.suffixd.client.Strand;
import dev.suffixd.client.TreeKind;
import dev.suffixd.client.WalkOrder;
import picocli.CommandLine;

/** The enums and conditions that options take. */
final class Choices {
  private Choices() {}

  static void register(CommandLine parser) {
    Values.registerChoice(parser, Alphabet.class);
    Values.registerChoice(parser, ColorMode.class);
    Values.registerChoice(parser, CompletionCommand.Shell.class);
    Values.registerChoice(parser, HitFormat.class);
    Values.registerChoice(parser, Layout.class);
    Values.registerChoice(parser, Lcp.class);
    Values.registerChoice(parser, SearchMethod.class);
    Values.registerChoice(parser, GroupTables.Format.class);
    parser.registerConverter(Where.class, Where::parse);
    Values.registerChoice(parser, StoredText.class);
    Values.registerChoice(parser, LogFlags.Detail.class);
    Values.registerChoice(parser, LogFlags.Format.class);
    Values.registerChoice(parser, MatchCommand.Format.class);
    Values.registerChoice(parser, MatchKind.class);
    Values.registerChoice(parser, Order.class);
    Values.registerChoice(parser, RepeatKind.class);
    Values.registerChoice(parser, Strand.class);
    Values.registerChoice(parser, TokenCommand.Action.class);
    Values.registerChoice(parser, TreeKind.class);
    Values.registerChoice(parser, WalkCommand.Format.class);
    Values.registerChoice(parser, WalkOrder.class);
  }
}
