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
import dev.suffixd.client.IndexInfo;
import dev.suffixd.client.VersionInfo;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The command {@code indexes}. */
@Command(
    name = "indexes",
    description = "List the indexes.",
    footer = "  suffixd indexes --server 127.0.0.1:7979")
public final class IndexesCommand extends Subcommand {
  @Mixin final TargetFlags target = new TargetFlags();

  @Override
  public int run(Console console) {
    List<IndexInfo> indexes;
    try (Connection connection = target.forReading(console)) {
      indexes = connection.client().listIndexes();
    }
    if (json) {
      for (IndexInfo index : indexes) {
        Descriptions.index(console.out(), index.name(), index.settings(), index.version()).end();
      }
    } else if (indexes.isEmpty()) {
      console.note("There is no index; 'suffixd add INDEX PATH' makes one");
    } else {
      table(indexes).print(console.out());
    }
    return SUCCESS;
  }

  private static Table table(List<IndexInfo> indexes) {
    Table table =
        new Table(
            words("index"),
            words("alphabet"),
            words("layout"),
            amounts("version"),
            amounts("documents"),
            amounts("symbols"),
            amounts("size"));
    for (IndexInfo index : indexes) {
      VersionInfo version = index.version();
      table.add(
          index.name(),
          Values.spelling(index.settings().alphabet()),
          Values.spelling(index.settings().layout()),
          Long.toString(version.version()),
          Amounts.number(version.documents()),
          Amounts.number(version.symbols()),
          Amounts.bytes(version.bytes()));
    }
    return table;
  }
}
