package dev.suffixd.cli.command.search;

import dev.suffixd.cli.command.flags.TargetFlags;
import dev.suffixd.cli.command.flags.TargetFlags.Connection;
import dev.suffixd.cli.command.search.PatternFlags.Search;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.Host;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.cli.command.shell.TypedSymbols;
import dev.suffixd.cli.output.Amounts;
import dev.suffixd.cli.output.Escape;
import dev.suffixd.cli.output.JsonOutput;
import dev.suffixd.cli.output.Output;
import dev.suffixd.client.Document;
import dev.suffixd.client.DocumentsOptions;
import dev.suffixd.client.IndexDetails;
import dev.suffixd.client.Results;
import dev.suffixd.client.StopReason;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.Summary;
import dev.suffixd.client.Symbols;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code documents}. */
@Command(
    name = "documents",
    description = {
      "List the documents that hold all of some patterns, or with no pattern every document.",
      "Prints their names; --json adds length, source and metadata. The exit status is 1 if there"
          + " is none."
    },
    footer = {
      "  suffixd documents docs spin_lock mutex_lock --not kfree",
      "  suffixd documents docs --any TODO FIXME --counts",
      "  suffixd documents docs --include '*.md'",
      "  suffixd documents web --where lang=en --json"
    })
public final class DocumentsCommand extends Subcommand {
  @Mixin final PatternFlags patterns = new PatternFlags();

  @Option(names = "--any", order = 1, description = "One of the patterns is enough.")
  boolean any;

  @Option(
      names = "--not",
      order = 2,
      paramLabel = "PATTERN",
      description = "Leave out the documents that hold this. Repeatable.")
  List<String> unwanted = new ArrayList<>();

  @Option(
      names = "--counts",
      order = 3,
      description = "Also print how often the patterns occur in each.")
  boolean counts;

  @Option(names = "--limit", order = 4, paramLabel = "N", description = "Stop after N documents.")
  @Nullable Long limit;

  @Mixin final TargetFlags target = new TargetFlags();

  @Override
  public boolean canRunInServer(Host host) {
    return !patterns.namesPaths() && target.isEnclosingServer(host);
  }

  @Override
  public int run(Console console) {
    try (Connection connection = target.forSearching(console, patterns.index, patterns.filters)) {
      SuffixdClient client = connection.client();
      Search search =
          patterns.isEmpty() ? null : patterns.read(console, client.pin(patterns.index.name));
      Summary summary = list(client, options(search, client, console), console);
      if (summary.stopReason() == StopReason.LIMIT) {
        console.note(
            "Stopped by --limit after "
                + Amounts.of(summary.sent(), "document")
                + "; there are more");
        return SUCCESS;
      }
      if (summary.sent() > 0) {
        return SUCCESS;
      }
      IndexDetails details = client.getIndex(patterns.index.name);
      if (search == null) {
        Hints.noteIfEmpty(details, console);
      } else {
        new Hints(details, patterns).explain(search, _ -> false, console);
      }
      return NOTHING_FOUND;
    }
  }

  private Summary list(SuffixdClient client, DocumentsOptions options, Console console) {
    try (SearchBar bar = new SearchBar(console);
        Results<Document> documents =
            client.documents(patterns.index.name, options.withProgress(bar))) {
      for (Document document : documents) {
        bar.erase();
        print(document, console.out());
      }
      return documents.summary();
    }
  }

  private DocumentsOptions options(@Nullable Search search, SuffixdClient client, Console console) {
    DocumentsOptions options =
        DocumentsOptions.DEFAULT
            .withFilter(patterns.filters.filter())
            .withPatternOptions(patterns.matching.options());
    if (search != null) {
      List<Symbols> held = search.query().patterns();
      options = any ? options.withAnyOf(held) : options.withAllOf(held);
    }
    if (!unwanted.isEmpty()) {
      TypedSymbols typedSymbols =
          new TypedSymbols(
              client.getIndex(patterns.index.name).settings().alphabet(), patterns.hex);
      options =
          options.withNoneOf(
              unwanted.stream().map(text -> typedSymbols.argument(text, console)).toList());
    }
    options = patterns.strand == null ? options : options.withStrand(patterns.strand);
    options = counts ? options.withCounts() : options;
    return limit == null ? options : options.withLimit(limit);
  }

  private void print(Document document, Output out) {
    if (json) {
      JsonOutput line =
          out.json()
              .field("document", document.name())
              .field("length", document.length())
              .field("source", document.source())
              .metadata("metadata", document.metadata());
      (counts ? line.field("count", document.count()) : line).end();
    } else if (counts) {
      out.print(Escape.CELL, document.name()).print('\t').print(document.count()).endLine();
    } else {
      out.print(Escape.LINE, document.name()).endLine();
    }
  }
}
