package dev.suffixd.cli.command.admin;

import dev.suffixd.cli.command.flags.IndexChoice;
import dev.suffixd.cli.command.flags.TargetFlags;
import dev.suffixd.cli.command.flags.TargetFlags.Connection;
import dev.suffixd.cli.command.flags.WriterFlags;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.cli.output.Amounts;
import dev.suffixd.client.PruneResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The command {@code prune}. */
@Command(
    name = "prune",
    description = {
      "Remove old versions, and the files that only they have.",
      "The newest version and tagged ones always stay. --keep-writes and --keep-for hold for"
          + " this run only; 'suffixd retention' stores them."
    },
    footer = {"  suffixd prune docs", "  suffixd prune docs --keep-writes 0 --keep-for 0"})
public final class PruneCommand extends Subcommand {
  @Mixin final IndexChoice indexes = new IndexChoice();
  @Mixin final TargetFlags target = new TargetFlags();
  @Mixin final WriterFlags writer = new WriterFlags();

  @Override
  public int run(Console console) {
    try (Connection connection = target.forWriting(console, writer)) {
      for (String index : indexes.names(connection.client())) {
        PruneResult pruned =
            connection.client().upkeep(index).prune(writer.keepWrites, writer.keepFor);
        if (json) {
          console
              .out()
              .json()
              .field("index", index)
              .field("versions_removed", pruned.versions())
              .field("bytes", pruned.bytes())
              .end();
        } else {
          console
              .out()
              .print(
                  index
                      + ": "
                      + Amounts.of(pruned.versions(), "version")
                      + " removed, "
                      + Amounts.bytes(pruned.bytes())
                      + " freed")
              .endLine();
        }
      }
    }
    return SUCCESS;
  }
}
