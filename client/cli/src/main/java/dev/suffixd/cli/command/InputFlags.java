package dev.suffixd.cli.command;

import dev.suffixd.cli.command.Values.Pair;
import dev.suffixd.cli.command.Values.Size;
import dev.suffixd.cli.input.InputFormat;
import dev.suffixd.cli.input.InputOptions;
import dev.suffixd.cli.input.Naming;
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
  @Option(
      names = "--format",
      order = 20,
      paramLabel = "FORMAT",
      description = "plain, fasta, fastq, jsonl, json or parquet. Default: told by content.")
  @Nullable InputFormat format;

  @Option(
      names = "--text-field",
      order = 21,
      paramLabel = "FIELD",
      description =
          "The field with a record's text or token ids. Default: text or content; for ids also"
              + " input_ids, token_ids or tokens.")
  @Nullable String textField;

  @Option(
      names = "--names",
      order = 22,
      paramLabel = "FORM",
      description = "How records are named: id (the default), file:id or file:line.")
  @Nullable Naming names;

  @Option(
      names = "--source",
      order = 23,
      paramLabel = "SOURCE",
      description = "Where the documents came from. Default: each file's absolute path.")
  @Nullable String source;

  @Option(
      names = "--meta",
      order = 24,
      paramLabel = "KEY=VALUE",
      description = "Metadata for every document. Repeatable.")
  List<Pair> meta = new ArrayList<>();

  @Option(
      names = "--replace",
      order = 25,
      description = "Overwrite documents of the same name, also those of other sources.")
  boolean replace;

  @Option(
      names = "--sync",
      order = 26,
      description = "Also remove the documents that are gone from under these paths.")
  boolean sync;

  @Option(names = "--skip-bad", order = 27, description = "Pass over broken records.")
  boolean skipBad;

  @Option(names = "--no-ignore", order = 28, description = "Also read what git ignores.")
  boolean noIgnore;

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
        format,
        textField,
        names,
        source,
        fields,
        skipBad,
        noIgnore,
        kind,
        Set.of(dataFolder),
        limits.forInput());
  }
}
