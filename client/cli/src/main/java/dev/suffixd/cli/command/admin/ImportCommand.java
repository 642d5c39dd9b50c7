package dev.suffixd.cli.command.admin;

import dev.suffixd.cli.command.flags.SettingsFlags;
import dev.suffixd.cli.command.flags.TargetFlags;
import dev.suffixd.cli.command.flags.TargetFlags.Connection;
import dev.suffixd.cli.command.flags.WriterFlags;
import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.Descriptions;
import dev.suffixd.cli.command.shell.OutputFile;
import dev.suffixd.cli.command.shell.ProgressDisplay;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.client.IndexInfo;
import dev.suffixd.client.Reason;
import dev.suffixd.client.SuffixdException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code import}. */
@Command(
    name = "import",
    description = {
      "Make a new index of an archive.",
      "Every shard is built again from its own text, which takes as long as adding it."
    },
    footer = {
      "  suffixd import docs docs.suffixd",
      "  suffixd import docs - --trusted < backup.suffixd"
    })
public final class ImportCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "INDEX", description = "The new index's name.")
  String index = "";

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description = "The archive, or - for standard input.")
  String file = "";

  @Option(
      names = "--trusted",
      order = 1,
      description = "Check only checksums, names and metadata. For archives of your own.")
  boolean trust;

  @Option(
      names = "--replicas",
      order = 2,
      paramLabel = "N",
      description = "In a cluster: how many nodes serve each shard. Default: as in the archive.")
  @Nullable Integer replicas;

  @Mixin final TargetFlags target = new TargetFlags();
  @Mixin final WriterFlags writer = new WriterFlags();

  @Override
  public int run(Console console) {
    try (InputStream in =
            file.equals("-") ? console.host().in() : Files.newInputStream(Path.of(file));
        Connection connection = target.forWriting(console, writer)) {
      IndexInfo made =
          ProgressDisplay.run(
              console,
              "Importing",
              bar ->
                  connection
                      .client()
                      .upkeep(index)
                      .withProgress(bar)
                      .importArchive(in, trust, SettingsFlags.replicas(replicas)));
      // Stored only after the import, so that a refused import leaves an existing index of that
      // name unchanged.
      writer.store(connection.client(), index);
      Descriptions.print(console.out(), json, index, made.version());
    } catch (IOException | InvalidPathException e) {
      throw new CommandException(
          "cannot read "
              + file
              + " ("
              + OutputFile.why(e)
              + "); give a file that 'suffixd export' wrote",
          e);
    } catch (SuffixdException e) {
      throw e.reason() == Reason.INVALID_ARCHIVE
          ? new CommandException(file + ": " + e.getMessage(), e)
          : e;
    }
    return SUCCESS;
  }
}
