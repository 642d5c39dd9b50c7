package dev.suffixd.cli.command.admin;

import dev.suffixd.cli.command.flags.IndexArgument;
import dev.suffixd.cli.command.flags.OverwriteGuard;
import dev.suffixd.cli.command.flags.TargetFlags;
import dev.suffixd.cli.command.flags.TargetFlags.Connection;
import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.OutputFile;
import dev.suffixd.cli.command.shell.ProgressDisplay;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.cli.output.Escape;
import dev.suffixd.client.Upkeep;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code export}. */
@Command(
    name = "export",
    description = {
      "Write one version as an archive: a backup, or a built index to ship.",
      "It holds only the version's documents, and no deleted ones."
    },
    footer = {
      "  suffixd export docs docs.suffixd",
      "  suffixd export docs@7 - | ssh host suffixd import docs -"
    })
public final class ExportCommand extends Subcommand {
  @Mixin final IndexArgument index = new IndexArgument();

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description = "The archive, or - for standard output.")
  String file = "";

  @Option(
      names = "--force",
      order = 1,
      description = "Overwrite FILE even if it is no archive, or is a source of the index.")
  boolean force;

  @Mixin final TargetFlags target = new TargetFlags();

  @Override
  public int run(Console console) throws IOException {
    boolean piped = OutputFile.isStandardOutput(file);
    if (piped && (json || console.out().isTerminal())) {
      throw new CommandException("an archive is neither text nor JSON; give a file, or a pipe");
    }
    OutputFile.check(file);
    try (Connection connection = target.forReading(console)) {
      if (!force) {
        OverwriteGuard.checkNoSource(file, connection.client(), index);
        OverwriteGuard.checkArchive(file);
      }
      Upkeep upkeep = connection.client().upkeep(index.name);
      OutputFile.Content<Long> archive =
          out ->
              ProgressDisplay.run(
                  console, "Exporting", bar -> upkeep.withProgress(bar).exportArchive(out));
      long version = OutputFile.write(file, console, archive);
      if (piped) {
        return SUCCESS;
      }
      if (json) {
        console
            .out()
            .json()
            .field("index", index.bare())
            .field("version", version)
            .field("file", file)
            .end();
      } else {
        console
            .out()
            .print("Exported " + index.bare() + "@" + version + " to ")
            .print(Escape.LINE, file)
            .endLine();
      }
    }
    return SUCCESS;
  }
}
