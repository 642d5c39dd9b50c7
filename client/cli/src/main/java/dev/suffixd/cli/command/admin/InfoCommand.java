package dev.suffixd.cli.command.admin;

import static dev.suffixd.cli.output.Table.amounts;
import static dev.suffixd.cli.output.Table.words;

import dev.suffixd.cli.command.flags.IndexArgument;
import dev.suffixd.cli.command.flags.TargetFlags;
import dev.suffixd.cli.command.flags.TargetFlags.Connection;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.Descriptions;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.cli.command.shell.Values;
import dev.suffixd.cli.input.plan.RememberedFields;
import dev.suffixd.cli.output.Amounts;
import dev.suffixd.cli.output.Escape;
import dev.suffixd.cli.output.JsonOutput;
import dev.suffixd.cli.output.Output;
import dev.suffixd.cli.output.Style;
import dev.suffixd.cli.output.Table;
import dev.suffixd.client.Folder;
import dev.suffixd.client.IndexDetails;
import dev.suffixd.client.Keys;
import dev.suffixd.client.Retention;
import dev.suffixd.client.ShardInfo;
import dev.suffixd.client.VersionInfo;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The command {@code info}. */
@Command(
    name = "info",
    description = "Describe an index, with its folders and its size by structure and by shard.",
    footer = {"  suffixd info docs", "  suffixd info docs@3 --json"})
public final class InfoCommand extends Subcommand {
  @Mixin final IndexArgument index = new IndexArgument();
  @Mixin final TargetFlags target = new TargetFlags();

  @Override
  public int run(Console console) {
    IndexDetails details;
    Retention retention;
    List<Folder> folders;
    Keys keys;
    try (Connection connection = target.forReading(console)) {
      details = connection.client().getIndex(index.name);
      retention = connection.client().upkeep(details.name()).retention();
      folders = RememberedFields.realFolders(connection.client().folders(details.name()));
      keys = connection.client().keys(details.name() + "@" + details.version().version());
    }
    Output out = console.out();
    if (json) {
      JsonOutput line =
          Descriptions.index(out, details.name(), details.settings(), details.version());
      RetentionCommand.fields(line, retention)
          .objects("folders", folders, InfoCommand::fields)
          .field("keys", keys.keys())
          .field("more_keys", keys.more())
          .field("structures", details.structures())
          .end();
      return SUCCESS;
    }
    printFacts(details, out);
    fact(out, "keeps", RetentionCommand.words(retention));
    if (!keys.keys().isEmpty()) {
      fact(out, "keys", String.join(", ", keys.keys()) + (keys.more() ? ", and more" : ""));
    }
    folders.forEach(folder -> fact(out, "folder", describe(folder)));
    if (!details.shards().isEmpty()) {
      out.endLine();
      structures(details).print(out);
      out.endLine();
      shards(details).print(out);
    }
    return SUCCESS;
  }

  private static void fields(JsonOutput line, Folder folder) {
    line.field("path", folder.path())
        .field("prefix", folder.prefix())
        .field("format", folder.format())
        .metadata("options", folder.options())
        .metadata("metadata", folder.metadata());
  }

  private static String describe(Folder folder) {
    return folder.path()
        + ", named "
        + (folder.prefix().isEmpty() ? "." : folder.prefix())
        + unlessEmpty("format", folder.format())
        + unlessEmpty("options", folder.options())
        + unlessEmpty("metadata", folder.metadata());
  }

  private static String unlessEmpty(String label, String value) {
    return value.isEmpty() || value.equals("{}") ? "" : ", " + label + " " + value;
  }

  private static void printFacts(IndexDetails details, Output out) {
    VersionInfo version = details.version();
    fact(out, "index", details.name());
    fact(out, "version", Long.toString(version.version()));
    fact(out, "created", Amounts.time(version.createTime()));
    fact(out, "alphabet", Values.spelling(details.settings().alphabet()));
    fact(out, "layout", Values.spelling(details.settings().layout()));
    if (!details.settings().delimiters().isEmpty()) {
      fact(out, "delimiters", details.settings().delimiters());
    }
    if (details.settings().blockSize() > 0) {
      fact(out, "block size", Integer.toString(details.settings().blockSize()));
    }
    if (details.settings().documentListing()) {
      fact(out, "listing", "stored");
    }
    fact(out, "text", Values.spelling(details.settings().text()));
    fact(out, "tree", Values.spelling(details.settings().tree()));
    if (details.settings().treeSampling() > 0) {
      fact(out, "sampling", Integer.toString(details.settings().treeSampling()));
    }
    fact(out, "lcp", Values.spelling(details.settings().lcp()));
    fact(out, "search", Values.spelling(details.settings().search()));
    if (details.settings().replicas() > 0) {
      fact(out, "replicas", Integer.toString(details.settings().replicas()));
    }
    fact(out, "documents", Amounts.number(version.documents()));
    fact(out, "symbols", Amounts.number(version.symbols()));
    fact(out, "shards", Amounts.number(version.shards()));
    fact(out, "size", Amounts.bytes(version.bytes()));
  }

  private static void fact(Output out, String key, String value) {
    out.style(Style.STRONG).print("%-11s".formatted(key)).plain();
    out.print(Escape.LINE, value).endLine();
  }

  private static Table structures(IndexDetails details) {
    Table table = new Table(words("structure"), amounts("size"));
    details.structures().forEach((name, bytes) -> table.add(name, Amounts.bytes(bytes)));
    return table;
  }

  private static Table shards(IndexDetails details) {
    Table table =
        new Table(
            words("shard"),
            amounts("documents"),
            amounts("deleted"),
            amounts("symbols"),
            amounts("size"));
    for (ShardInfo shard : details.shards()) {
      table.add(
          shard.id(),
          Amounts.number(shard.documents()),
          Amounts.number(shard.deletedDocuments()),
          Amounts.number(shard.symbols()),
          Amounts.bytes(shard.bytes()));
    }
    return table;
  }
}
