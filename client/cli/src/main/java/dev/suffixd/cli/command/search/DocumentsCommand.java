package dev.suffixd.cli.command.search;

import dev.suffixd.cli.command.flags.TargetFlags;
import dev.suffixd.cli.command.flags.TargetFlags.Connection;
import dev.suffixd.cli.command.search.PatternFlags.Search;
import dev.suffixd.cli.command.shell.CommandException;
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
import dev.suffixd.client.Group;
import dev.suffixd.client.IndexDetails;
import dev.suffixd.client.IndexView;
import dev.suffixd.client.Order;
import dev.suffixd.client.Results;
import dev.suffixd.client.StopReason;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.Summary;
import dev.suffixd.client.Symbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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
      "  suffixd documents genomes -f markers.fa --by _source",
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

  @Option(
      names = "--by",
      order = 7,
      paramLabel = "KEY",
      description =
          "List the values of this key whose documents together hold the patterns. KEY is a dotted"
              + " path, _source or _name.")
  @Nullable String by;

  @Option(
      names = "--order",
      order = 8,
      paramLabel = "ORDER",
      description = "document (the default), or newest, which is that backward.")
  @Nullable Order order;

  @Mixin final SampleFlags sample = new SampleFlags();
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
      DocumentsOptions options = options(search, client, console);
      Summary summary =
          by == null ? list(client, options, console) : listGroups(client, by, options, console);
      if (summary.stopReason() == StopReason.LIMIT) {
        console.note(
            "Stopped by --limit after "
                + Amounts.of(summary.sent(), by == null ? "document" : "group")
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

  private Summary listGroups(
      SuffixdClient client, String key, DocumentsOptions options, Console console) {
    if (sample.size != null || sample.seed != null || order != null) {
      throw new CommandException("--by takes no --sample, --seed or --order; leave them out");
    }
    IndexView view = client.pin(patterns.index.name);
    List<Group> groups = view.groups(key, options);
    List<Group> shown =
        groups.subList(
            0, (int) Math.min(groups.size(), Objects.requireNonNullElse(limit, Long.MAX_VALUE)));
    Output out = console.out();
    for (Group group : shown) {
      long count = group.counts().stream().mapToLong(Group.Count::count).sum();
      if (json) {
        JsonOutput line =
            GroupTables.group(out.json(), group).field("documents", group.documents());
        (counts ? line.field("count", count) : line).end();
      } else if (counts) {
        out.print(Escape.CELL, GroupTables.name(group)).print('\t').print(count).endLine();
      } else {
        out.print(Escape.LINE, GroupTables.name(group)).endLine();
      }
    }
    GroupTables.noteIfNoValue(groups, key, view, console);
    return new Summary(
        shown.size(), shown.size() < groups.size() ? StopReason.LIMIT : StopReason.COMPLETE);
  }

  private Summary list(SuffixdClient client, DocumentsOptions wanted, Console console) {
    DocumentsOptions options = sample.addTo(wanted, wanted::withSample);
    options = order == null ? options : options.withOrder(order);
    options = limit == null ? options : options.withLimit(limit);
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
    DocumentsOptions options = patterns.documents();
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
    return counts ? options.withCounts() : options;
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
