package dev.suffixd.cli.command.flags;

import dev.suffixd.app.Limits;
import dev.suffixd.app.Settings;
import dev.suffixd.cli.command.shell.Values.Size;
import dev.suffixd.cli.input.options.LabelLimits;
import picocli.CommandLine.Option;

/** The size limits of a document's name and metadata. A server also enforces its own limits. */
public final class DocumentLimitFlags {
  @Option(
      names = "--max-name",
      order = 40,
      paramLabel = "SIZE",
      description = "The limit on a document's name, and on its source. Default: 4K.")
  Size name = new Size(Limits.DEFAULT.nameBytes());

  @Option(
      names = "--max-metadata",
      order = 41,
      paramLabel = "SIZE",
      description = "The limit on a document's metadata. Default: 1M.")
  Size metadata = new Size(Limits.DEFAULT.metadataBytes());

  @Option(
      names = "--max-metadata-depth",
      order = 42,
      paramLabel = "N",
      description = "How many levels metadata may nest. Default: ${DEFAULT-VALUE}.")
  int depth = Limits.DEFAULT.metadataDepth();

  public Settings apply(Settings settings) {
    return settings.withLimits(over(settings.limits()));
  }

  LabelLimits forInput() {
    Limits checked = over(Limits.DEFAULT);
    return new LabelLimits((int) checked.nameBytes(), (int) checked.metadataBytes(), depth);
  }

  private Limits over(Limits others) {
    return others.withDocuments(name.amount(), metadata.amount(), depth);
  }
}
