package dev.suffixd.cli.command.admin;

import dev.suffixd.cli.command.flags.IndexChoice;
import dev.suffixd.cli.command.flags.TargetFlags;
import dev.suffixd.cli.command.flags.TargetFlags.Connection;
import dev.suffixd.cli.command.flags.WriterFlags;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.Descriptions;
import dev.suffixd.cli.command.shell.ProgressDisplay;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.cli.command.shell.Values;
import dev.suffixd.client.VersionInfo;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code merge}. */
@Command(
    name = "merge",
    description = {
      "Rewrite an index into the fewest shards, without its deleted documents.",
      "Small shards are merged unasked. The old files go when their versions are pruned."
    },
    footer = {"  suffixd merge docs", "  suffixd merge docs --shard-size 1G --build-memory 10G"})
public final class MergeCommand extends Subcommand {
  @Mixin final IndexChoice indexes = new IndexChoice();

  @Option(
      names = "--shard-size",
      order = 1,
      paramLabel = "SIZE",
      description = "The most symbols in a merged shard. Default: by the build memory.")
  Values.Size shardSize = Values.Size.AUTOMATIC;

  @Mixin final TargetFlags target = new TargetFlags();
  @Mixin final WriterFlags writer = new WriterFlags();

  @Override
  public int run(Console console) throws IOException {
    try (Connection connection = target.forWriting(console, writer)) {
      for (String index : indexes.names(connection.client())) {
        writer.store(connection.client(), index);
        VersionInfo merged =
            ProgressDisplay.run(
                console,
                "Merging",
                bar ->
                    connection.client().upkeep(index).withProgress(bar).merge(shardSize.amount()));
        Descriptions.print(console.out(), json, index, merged);
      }
    }
    return SUCCESS;
  }
}
