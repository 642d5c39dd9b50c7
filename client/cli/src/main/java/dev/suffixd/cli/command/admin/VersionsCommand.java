package dev.suffixd.cli.command.admin;

import static dev.suffixd.cli.output.Table.amounts;
import static dev.suffixd.cli.output.Table.words;

import dev.suffixd.cli.command.flags.TargetFlags;
import dev.suffixd.cli.command.flags.TargetFlags.Connection;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.Descriptions;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.cli.command.shell.Values;
import dev.suffixd.cli.output.Amounts;
import dev.suffixd.cli.output.Table;
import dev.suffixd.client.VersionInfo;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The command {@code versions}. */
@Command(
    name = "versions",
    description = {
      "List an index's versions, oldest first.",
      "Any of them can be searched, as docs@7. Versions share files, so their sizes do not add up."
    },
    footer = "  suffixd versions docs")
public final class VersionsCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "INDEX", description = "The index's name.")
  String index = "";

  @Mixin final TargetFlags target = new TargetFlags();

  @Override
  public int run(Console console) {
    List<VersionInfo> versions;
    try (Connection connection = target.forReading(console)) {
      versions = connection.client().listVersions(index);
    }
    if (json) {
      versions.forEach(version -> Descriptions.version(console.out().json(), version).end());
    } else {
      table(versions).print(console.out());
    }
    return SUCCESS;
  }

  private static Table table(List<VersionInfo> versions) {
    Table table =
        new Table(
            amounts("version"),
            words("created"),
            amounts("documents"),
            amounts("symbols"),
            amounts("shards"),
            amounts("size"),
            words("cause"),
            words("tags"));
    for (VersionInfo version : versions) {
      table.add(
          Long.toString(version.version()),
          Amounts.time(version.createTime()),
          Amounts.number(version.documents()),
          Amounts.number(version.symbols()),
          Amounts.number(version.shards()),
          Amounts.bytes(version.bytes()),
          Values.spelling(version.cause()),
          String.join(" ", version.tags()));
    }
    return table;
  }
}
