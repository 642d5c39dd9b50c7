package dev.suffixd.cli.command.write;

import dev.suffixd.cli.command.flags.InputFlags;
import dev.suffixd.cli.command.flags.TargetFlags;
import dev.suffixd.cli.command.flags.TargetFlags.Connection;
import dev.suffixd.cli.command.flags.WriteFlags;
import dev.suffixd.cli.command.flags.WriterFlags;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.Subcommand;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The command {@code add}. */
@Command(
    name = "add",
    description = {
      "Add files and folders to an index, making it if it is new.",
      "Reads plain files, records, sequences and token ids, also compressed. Adding a file again"
          + " replaces what changed in it. A folder's names and options are remembered. All of it"
          + " goes in, or none."
    },
    footer = {
      "  suffixd add docs ~/notes README.md",
      "  suffixd add code ~/project --sync",
      "  suffixd add code . --prefix api --exclude '*.lock'",
      "  suffixd add genomes *.fna.gz --names file:id",
      "  suffixd add ngrams tokenized.parquet --text-field input_ids --layout fast",
      "  zcat crawl.jsonl.gz | suffixd add web - --text-field body --source crawl"
    })
public final class AddCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "INDEX", description = "The index's name.")
  String index = "";

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "PATH",
      description = "A file, a folder, or - for standard input.")
  List<String> paths = new ArrayList<>();

  @Mixin final InputFlags input = new InputFlags();
  @Mixin final WriteFlags write = new WriteFlags();
  @Mixin final TargetFlags target = new TargetFlags();
  @Mixin final WriterFlags writer = new WriterFlags();

  @Override
  public int run(Console console) throws IOException {
    try (Connection connection =
        target.forWriting(console, settings -> input.limits.apply(writer.build.apply(settings)))) {
      boolean stored = writer.storeIfExists(connection.client(), index);
      new Loader(connection.client(), input, target.folder.path(console.host()), console, json)
          .load(index, paths, write.options());
      if (!stored) {
        writer.store(connection.client(), index);
      }
    }
    return SUCCESS;
  }
}
