package dev.suffixd.cli.command;

import dev.suffixd.cli.command.TargetFlags.Connection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "drop",
    description = "Delete an index with all its versions, for good.",
    footer = "  suffixd drop docs")
final class DropCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "INDEX", description = "The index's name.")
  String index = "";

  @Mixin final TargetFlags target = new TargetFlags();

  @Override
  int run(Console console) {
    try (Connection connection = target.forWriting(console, new WriterFlags())) {
      connection.client().deleteIndex(index);
    }
    if (json) {
      console.out().json().field("dropped", index).end();
    } else {
      console.out().print("Dropped " + index).endLine();
    }
    return SUCCESS;
  }
}
