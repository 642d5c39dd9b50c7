package dev.suffixd.cli.command.admin;

import dev.suffixd.cli.command.flags.BuildFlags;
import dev.suffixd.cli.command.flags.IndexChoice;
import dev.suffixd.cli.command.flags.TargetFlags;
import dev.suffixd.cli.command.flags.TargetFlags.Connection;
import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.ProgressDisplay;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.cli.output.Amounts;
import dev.suffixd.cli.output.Escape;
import dev.suffixd.cli.output.Output;
import dev.suffixd.client.Damage;
import dev.suffixd.client.SuffixdException;
import dev.suffixd.client.VerifyResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code verify}. */
@Command(
    name = "verify",
    description = {
      "Check the stored files of every kept version, or of one.",
      "Prints each damaged file. The exit status is then 2."
    },
    footer = {"  suffixd verify", "  suffixd verify docs@7 --deep"})
public final class VerifyCommand extends Subcommand {
  @Mixin final IndexChoice indexes = new IndexChoice();

  @Option(
      names = "--deep",
      order = 1,
      description = "Beside the checksums, build each shard again from its own text and compare.")
  boolean deep;

  @Mixin final TargetFlags target = new TargetFlags();
  @Mixin final BuildFlags build = new BuildFlags();

  @Override
  public int run(Console console) throws IOException {
    if (target.server == null && target.folder.data != null) {
      Path data = target.folder.path(console.host());
      if (Files.notExists(data)) {
        throw new CommandException("the data folder " + data + " does not exist; check --data");
      }
    }
    List<SuffixdException> failures = new ArrayList<>();
    try (Connection connection = target.forReading(console, build)) {
      List<String> names = indexes.names(connection.client());
      if (names.isEmpty()) {
        console.note("There is no index to verify");
      }
      for (String index : names) {
        List<Damage> damage = new ArrayList<>();
        try {
          print(
              index,
              ProgressDisplay.run(
                  console,
                  "Verifying",
                  bar ->
                      connection
                          .client()
                          .upkeep(index)
                          .withProgress(bar)
                          .verify(deep, damage::add)),
              console.out());
        } catch (SuffixdException e) {
          failures.add(e);
          damage.forEach(file -> printDamage(index, file, console.out()));
        }
      }
    }
    if (!failures.isEmpty()) {
      throw failures.getFirst();
    }
    return SUCCESS;
  }

  private void print(String index, VerifyResult result, Output out) {
    if (json) {
      out.json()
          .field("index", index)
          .field("files", result.files())
          .field("bytes", result.bytes())
          .end();
    } else {
      out.print(
              index
                  + ": no damage in "
                  + Amounts.of(result.files(), "file")
                  + " of "
                  + Amounts.bytes(result.bytes()))
          .endLine();
    }
  }

  private void printDamage(String index, Damage damage, Output out) {
    if (json) {
      out.json()
          .field("index", index)
          .field("file", damage.file())
          .field("problem", damage.problem())
          .end();
    } else {
      out.print(index + ": ").print(Escape.LINE, damage.problem()).endLine();
    }
  }
}
