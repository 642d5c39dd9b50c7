package dev.suffixd.cli.command.analysis;

import dev.suffixd.cli.command.flags.FilterFlags;
import dev.suffixd.cli.command.flags.OverwriteGuard;
import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.OutputFile;
import dev.suffixd.cli.command.shell.ProgressDisplay;
import dev.suffixd.cli.command.shell.Values;
import dev.suffixd.cli.output.Output;
import dev.suffixd.cli.output.rows.Row;
import dev.suffixd.client.Analyzer;
import dev.suffixd.client.Duplicate;
import dev.suffixd.client.Findings;
import dev.suffixd.client.SuffixdClient;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code duplicates}. */
@Command(
    name = "duplicates",
    description = {
      "Print the ranges of text that occur more than once, or cut them out.",
      "A range is covered by windows of --min-length symbols that each occur again."
    },
    footer = {
      "  suffixd duplicates web --min-length 200",
      "  suffixd duplicates web --keep-first --rewrite clean.jsonl"
    })
public final class DuplicatesCommand extends AnalysisCommand<Duplicate> {
  @Option(
      names = "--min-length",
      order = 1,
      paramLabel = "N",
      description = "The symbols of a window. Default: 100.")
  Values.Positive minLength = new Values.Positive(100);

  @Option(
      names = "--keep-first",
      order = 2,
      description = "Only windows that also occur wholly earlier, so that one copy stays.")
  boolean keepFirst;

  @Option(
      names = "--rewrite",
      order = 3,
      paramLabel = "FILE",
      description =
          "Write every document as JSON Lines, with its metadata and without its later copies."
              + " Replaces FILE. Implies --keep-first, and prints the ranges only with --json.")
  @Nullable String rewrite;

  @Option(
      names = "--text-field",
      order = 4,
      paramLabel = "FIELD",
      description = "For --rewrite: the field of the text. Default: ${DEFAULT-VALUE}.")
  String textField = "text";

  @Option(
      names = "--force",
      order = 5,
      description =
          "For --rewrite: overwrite FILE even if it holds no JSON Lines, or is a source of the"
              + " index.")
  boolean force;

  @Mixin final ScopeFlags scope = new ScopeFlags();

  @Override
  FilterFlags filters() {
    return scope.filters;
  }

  @Override
  void check(SuffixdClient client, Console console) throws IOException {
    if (rewrite == null) {
      if (force) {
        throw new CommandException("--force is only for --rewrite; leave it out");
      }
      return;
    }
    if (limit != null) {
      throw new CommandException("--rewrite needs every range; leave out --limit");
    }
    OutputFile.check(rewrite);
    if (rewrite.matches("(?i).*\\.(gz|bgz|zst|xz|bz2|parquet)")) {
      throw new CommandException(
          "--rewrite writes plain JSON Lines; name a .jsonl file, or give - and compress the"
              + " output");
    }
    if (json && OutputFile.isStandardOutput(rewrite)) {
      throw new CommandException(
          "the documents and the ranges would be mixed; leave out --json, or give --rewrite a"
              + " file");
    }
    if (!force) {
      OverwriteGuard.checkNoSource(rewrite, client, index);
      OverwriteGuard.checkRecords(rewrite);
    }
  }

  @Override
  Findings<Duplicate> start(Analyzer analyzer) {
    return scope.apply(analyzer).duplicates(minLength.value(), keepFirst || rewrite != null);
  }

  @Override
  void read(
      Findings<Duplicate> findings,
      Consumer<Duplicate> print,
      SuffixdClient client,
      Console console) {
    if (rewrite == null) {
      findings.forEach(print);
      return;
    }
    Rewriter rewriter =
        new Rewriter(
            client,
            index.bare() + "@" + findings.version(),
            textField,
            findings.iterator(),
            json ? print : _ -> {});
    console.note(
        OutputFile.write(
            rewrite,
            console,
            file ->
                ProgressDisplay.run(
                    console,
                    "Rewriting",
                    bar ->
                        rewriter.write(
                            scope.filters.filter(), new Output(file, false, false), bar))));
  }

  @Override
  void describe(Duplicate range, Row row) {
    row.field("document", range.document()).field("start", range.start()).field("end", range.end());
  }
}
