package dev.suffixd.cli.command.admin;

import dev.suffixd.cli.command.flags.TargetFlags;
import dev.suffixd.cli.command.flags.TargetFlags.Connection;
import dev.suffixd.cli.command.flags.WriterFlags;
import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.client.SuffixdException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code drop}. */
@Command(
    name = "drop",
    description = "Delete an index with all its versions, for good.",
    footer = {"  suffixd drop docs", "  suffixd drop docs --force"})
public final class DropCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "INDEX", description = "The index's name.")
  String index = "";

  @Option(names = "--force", order = 1, description = "Delete it even if it has tags.")
  boolean force;

  @Mixin final TargetFlags target = new TargetFlags();

  @Override
  public int run(Console console) {
    try (Connection connection = target.forWriting(console, new WriterFlags())) {
      connection.client().deleteIndex(index, force);
    } catch (SuffixdException.TagInTheWay e) {
      throw new CommandException(e.getMessage() + " (--force)", e);
    }
    if (json) {
      console.out().json().field("dropped", index).end();
    } else {
      console.out().print("Dropped " + index).endLine();
    }
    return SUCCESS;
  }
}
