package dev.suffixd.cli.command.admin;

import dev.suffixd.cli.command.flags.FilterFlags;
import dev.suffixd.cli.command.flags.IndexArgument;
import dev.suffixd.cli.command.flags.OverwriteGuard;
import dev.suffixd.cli.command.flags.TargetFlags;
import dev.suffixd.cli.command.flags.TargetFlags.Connection;
import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.OutputFile;
import dev.suffixd.cli.command.shell.ProgressDisplay;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.plan.RememberedFields;
import dev.suffixd.cli.output.Amounts;
import dev.suffixd.cli.output.Escape;
import dev.suffixd.cli.output.records.RecordFile;
import dev.suffixd.cli.output.records.RecordSource;
import dev.suffixd.cli.output.records.UnwritableException;
import dev.suffixd.client.IndexDetails;
import dev.suffixd.client.SuffixdClient;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code dump}. */
@Command(
    name = "dump",
    description = {
      "Write documents as JSON Lines, Parquet or FASTA.",
      "Records get the field names and types that they came with. Adding the file gives the same"
          + " documents."
    },
    footer = {
      "  suffixd dump web english.jsonl.zst --where lang=en",
      "  suffixd dump web@7 web.parquet",
      "  suffixd dump genomes plasmids.fa.gz --include 'p*'"
    })
public final class DumpCommand extends Subcommand {
  @Mixin final IndexArgument index = new IndexArgument();

  @Parameters(
      index = "1",
      paramLabel = "PATH",
      description =
          "A .parquet file; a .jsonl or .fasta file, also with .gz, .zst, .xz, .bz2 or .lz4; or -"
              + " for JSON Lines on standard output.")
  String file = "";

  @Option(
      names = "--drop-field",
      order = 1,
      paramLabel = "KEY",
      description = "Leave this field of the metadata out. KEY is a dotted path. Repeatable.")
  List<String> dropped = new ArrayList<>();

  @Option(
      names = "--force",
      order = 2,
      description = "Overwrite PATH even if it has another format, or is a source of the index.")
  boolean force;

  @Mixin final FilterFlags filters = new FilterFlags();
  @Mixin final TargetFlags target = new TargetFlags();

  @Override
  public int run(Console console) throws IOException {
    boolean piped = OutputFile.isStandardOutput(file);
    if (piped && json) {
      throw new CommandException(
          "the documents and the report would be mixed; leave out --json, or name a file");
    }
    try {
      RecordFile format = piped ? RecordFile.JSON_LINES : RecordFile.named(file);
      OutputFile.check(file);
      try (Connection connection = target.forReading(console)) {
        dump(connection.client(), format, console);
      }
    } catch (UnwritableException e) {
      throw new CommandException(String.valueOf(e.getMessage()), e);
    }
    return SUCCESS;
  }

  private void dump(SuffixdClient client, RecordFile format, Console console) throws IOException {
    IndexDetails details = client.getIndex(index.name);
    String version = details.name() + "@" + details.version().version();
    if (!force) {
      OverwriteGuard.checkNoSource(file, client, index);
      OverwriteGuard.checkStart(file, format.start(), "exists and has another format");
    }
    SelectedDocuments documents = new SelectedDocuments(client, version, filters.filter());
    if (documents.isEmpty()) {
      filters.check(client, version, console);
      throw new CommandException(
          "there is no document to write, so no file was changed; check the index and the filter");
    }
    for (String key : dropped) {
      if (!FilterFlags.occurs(client, version, key)) {
        throw new CommandException(
            "no document has the field '"
                + key
                + "' of --drop-field; 'suffixd info' lists the keys");
      }
    }
    TextKind kind = TextKind.of(details.settings().alphabet());
    RememberedFields fields = new RememberedFields(client.folders(details.name()), kind);
    RecordSource source = new RecordSource(kind, fields, dropped, documents);
    long symbols = filters.isEmpty() ? details.version().symbols() : -1;
    OutputFile.Content<List<String>> content =
        out ->
            ProgressDisplay.run(
                console,
                "Dumping",
                bar -> format.write(source, out, sink -> documents.read(sink, symbols, bar)));
    List<String> options = OutputFile.write(file, console, content);
    if (json) {
      console
          .out()
          .json()
          .field("index", details.name())
          .field("version", details.version().version())
          .field("file", file)
          .field("documents", documents.count())
          .field("add_options", options)
          .end();
      return;
    }
    if (!OutputFile.isStandardOutput(file)) {
      console
          .out()
          .print("Wrote " + Amounts.of(documents.count(), "document") + " of " + version + " to ")
          .print(Escape.LINE, file)
          .endLine();
    }
    if (!options.isEmpty()) {
      console.note(
          "To get the same documents, add it with "
              + options.stream().map(DumpCommand::forShell).collect(Collectors.joining(" ")));
    }
  }

  private static String forShell(String word) {
    return word.matches("[\\w.-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
