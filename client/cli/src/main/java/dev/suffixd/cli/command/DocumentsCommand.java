package dev.suffixd.cli.command;

import dev.suffixd.cli.command.TargetFlags.Connection;
import dev.suffixd.cli.output.Amounts;
import dev.suffixd.cli.output.Escape;
import dev.suffixd.cli.output.Output;
import dev.suffixd.client.Document;
import dev.suffixd.client.ListOptions;
import dev.suffixd.client.Results;
import dev.suffixd.client.StopReason;
import dev.suffixd.client.Summary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "documents",
    description = {
      "List an index's documents.",
      "Prints their names; --json adds length, source and metadata. The exit status is 1 if there"
          + " is none."
    },
    footer = {
      "  suffixd documents docs --include '*.md'",
      "  suffixd documents web --where lang=en --json"
    })
final class DocumentsCommand extends Subcommand {
  @Mixin final IndexArgument index = new IndexArgument();

  @Option(names = "--limit", order = 1, paramLabel = "N", description = "Stop after N documents.")
  @Nullable Long limit;

  @Mixin final FilterFlags filters = new FilterFlags();
  @Mixin final TargetFlags target = new TargetFlags();

  @Override
  int run(Console console) {
    ListOptions all = ListOptions.DEFAULT.withFilter(filters.filter());
    ListOptions options = limit == null ? all : all.withLimit(limit);
    try (Connection connection = target.forReading(console);
        Results<Document> documents = connection.client().listDocuments(index.name, options)) {
      for (Document document : documents) {
        print(document, console.out());
      }
      Summary summary = documents.summary();
      if (summary.stopReason() == StopReason.LIMIT) {
        console.note(
            "Stopped by --limit after "
                + Amounts.of(summary.sent(), "document")
                + "; there are more");
        return SUCCESS;
      }
      return summary.sent() > 0 ? SUCCESS : NOTHING_FOUND;
    }
  }

  private void print(Document document, Output out) {
    if (json) {
      out.json()
          .field("document", document.name())
          .field("length", document.length())
          .field("source", document.source())
          .metadata("metadata", document.metadata())
          .end();
    } else {
      out.print(Escape.LINE, document.name()).endLine();
    }
  }
}
