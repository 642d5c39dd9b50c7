package dev.suffixd.cli.command.search;

import dev.suffixd.cli.command.flags.IndexArgument;
import dev.suffixd.cli.command.flags.TargetFlags;
import dev.suffixd.cli.command.flags.TargetFlags.Connection;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.cli.output.Output;
import dev.suffixd.client.Piece;
import dev.suffixd.client.Range;
import dev.suffixd.client.Results;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code extract}. */
@Command(
    name = "extract",
    description = {
      "Print a document, or a part of it.",
      "A file or a pipe gets the symbols as they are. A terminal gets control characters escaped."
    },
    footer = {
      "  suffixd extract docs@3 README.md > old.md",
      "  suffixd extract genomes chr1 --start 1000 --end 1060"
    })
public final class ExtractCommand extends Subcommand {
  @Mixin final IndexArgument index = new IndexArgument();

  @Parameters(index = "1", paramLabel = "NAME", description = "The document's name.")
  String name = "";

  @Option(
      names = "--start",
      order = 1,
      paramLabel = "N",
      description = "The first position, from 0.")
  long start;

  @Option(
      names = "--end",
      order = 2,
      paramLabel = "N",
      description = "The position after the last. Default: the document's end.")
  @Nullable Long end;

  @Mixin final TargetFlags target = new TargetFlags();

  @Override
  public int run(Console console) {
    Range range = new Range(name, start, end == null ? OptionalLong.empty() : OptionalLong.of(end));
    Output out = console.out();
    boolean lineOpen = false;
    try (Connection connection = target.forReading(console);
        Results<Piece> pieces = connection.client().extract(index.name, List.of(range))) {
      for (Piece piece : pieces) {
        if (json) {
          out.json()
              .field("document", name)
              .field("start", piece.start())
              .field("end", piece.start() + piece.content().length())
              .field("text", piece.content())
              .end();
        } else if (piece.content().isTokens()) {
          out.print(piece.content().toString()).print(piece.last() ? '\n' : ',');
        } else if (piece.content().length() > 0) {
          byte[] text = piece.content().toBytes();
          out.text(text, 0, text.length);
          lineOpen = text[text.length - 1] != '\n';
        }
      }
    }
    if (lineOpen && out.isTerminal()) {
      out.endLine();
    }
    return SUCCESS;
  }
}
