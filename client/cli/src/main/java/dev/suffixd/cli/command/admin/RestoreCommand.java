package dev.suffixd.cli.command.admin;

import dev.suffixd.cli.command.flags.IndexArgument;
import dev.suffixd.cli.command.flags.TargetFlags;
import dev.suffixd.cli.command.flags.TargetFlags.Connection;
import dev.suffixd.cli.command.flags.WriterFlags;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.Descriptions;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.client.Upkeep;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code restore}. */
@Command(
    name = "restore",
    description = {
      "Make an old version's documents the newest version.",
      "The versions in between stay, so this can be undone."
    },
    footer = {"  suffixd restore docs@7", "  suffixd restore docs@release-1"})
public final class RestoreCommand extends Subcommand {
  @Mixin final IndexArgument index = new IndexArgument();

  @Option(
      names = "--expected-version",
      order = 1,
      paramLabel = "N",
      description = "Restore only if the index is at this version.")
  @Nullable Long expected;

  @Mixin final TargetFlags target = new TargetFlags();
  @Mixin final WriterFlags writer = new WriterFlags();

  @Override
  public int run(Console console) {
    try (Connection connection = target.forWriting(console, writer)) {
      writer.store(connection.client(), index.bare());
      Upkeep upkeep = connection.client().upkeep(index.name);
      Descriptions.print(
          console.out(),
          json,
          index.bare(),
          expected == null ? upkeep.restore() : upkeep.restore(expected));
    }
    return SUCCESS;
  }
}
