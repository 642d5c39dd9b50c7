package dev.suffixd.cli.command.flags;

import dev.suffixd.cli.command.shell.Values.Pair;
import dev.suffixd.cli.command.shell.Values.Size;
import dev.suffixd.cli.input.options.FileSelection;
import dev.suffixd.cli.input.options.InputOptions;
import dev.suffixd.cli.input.options.TextKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How files become documents, and the index that is made for them. */
public final class InputFlags {
  @Mixin final RecordFlags records = new RecordFlags();

  @Option(
      names = "--source",
      order = 24,
      paramLabel = "SOURCE",
      description = "Where the documents came from. Default: each file's real path.")
  @Nullable String source;

  @Option(
      names = "--prefix",
      order = 24,
      paramLabel = "NAME",
      description =
          "What the names of a folder's files start with. Default: its path as first given.")
  public @Nullable String prefix;

  @Option(
      names = "--meta",
      order = 25,
      paramLabel = "KEY=VALUE",
      description = "Metadata for every document. Repeatable.")
  List<Pair> meta = new ArrayList<>();

  @Option(
      names = "--replace",
      order = 26,
      description = "Overwrite documents of the same name, also those of other sources.")
  public boolean replace;

  @Option(
      names = "--sync",
      order = 27,
      description = "Also remove the documents that are gone from under these paths.")
  public boolean sync;

  @Option(
      names = "--reset",
      order = 27,
      description = "Forget the format, options and metadata that these paths were added with.")
  public boolean reset;

  @Option(
      names = "--force",
      order = 28,
      description = "Let --sync empty a path whose files were all left out, as by .gitignore.")
  public boolean force;

  @Option(
      names = "--include",
      order = 29,
      paramLabel = "GLOB",
      description = "Only files with such a path from their folder, like *.{c,h}. Repeatable.")
  List<String> include = new ArrayList<>();

  @Option(
      names = "--exclude",
      order = 29,
      paramLabel = "GLOB",
      description = "No files with such a path. Repeatable.")
  List<String> exclude = new ArrayList<>();

  @Mixin public final SettingsFlags settings = new SettingsFlags();
  @Mixin public final DocumentLimitFlags limits = new DocumentLimitFlags();

  @Option(
      names = "--shard-size",
      order = 37,
      paramLabel = "SIZE",
      description =
          "The most symbols in a shard, such as 64M. A document is never split. Default: by the"
              + " build memory.")
  public Size shardSize = Size.AUTOMATIC;

  /** Returns the options for an index of the given kind, or for a new index if the kind is null. */
  public InputOptions options(@Nullable TextKind kind, Path dataFolder) {
    Map<String, String> fields = new LinkedHashMap<>();
    meta.forEach(pair -> fields.put(pair.key(), pair.value()));
    return new InputOptions(
        records.format,
        records.options(),
        new FileSelection(include, exclude, records.noIgnore, Set.of(dataFolder)),
        source,
        fields,
        kind,
        limits.forInput());
  }
}
