package dev.suffixd.cli.command;

import dev.suffixd.cli.command.Values.Pair;
import dev.suffixd.cli.command.Values.Size;
import dev.suffixd.cli.input.FileSelection;
import dev.suffixd.cli.input.InputOptions;
import dev.suffixd.cli.input.TextKind;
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
final class InputFlags {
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
  @Nullable String prefix;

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
  boolean replace;

  @Option(
      names = "--sync",
      order = 27,
      description = "Also remove the documents that are gone from under these paths.")
  boolean sync;

  @Option(
      names = "--reset",
      order = 27,
      description = "Forget the format, options and metadata that these paths were added with.")
  boolean reset;

  @Option(
      names = "--force",
      order = 28,
      description = "Let --sync empty a path whose files were all left out, as by .gitignore.")
  boolean force;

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

  @Mixin final SettingsFlags settings = new SettingsFlags();
  @Mixin final DocumentLimitFlags limits = new DocumentLimitFlags();

  @Option(
      names = "--shard-size",
      order = 37,
      paramLabel = "SIZE",
      description = "The most symbols in a shard, such as 64M. Default: by the build memory.")
  Size shardSize = Size.AUTOMATIC;

  /** Returns the options for an index of a kind, or for a new one if that is null. */
  InputOptions options(@Nullable TextKind kind, Path dataFolder) {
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
