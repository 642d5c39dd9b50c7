package dev.suffixd.cli.command.flags;

import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.Naming;
import dev.suffixd.cli.input.options.RecordOptions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How files are split into records, for both documents and queries. */
public final class RecordFlags {
  @Option(
      names = "--format",
      order = 20,
      paramLabel = "FORMAT",
      description =
          "plain, jsonl, csv, parquet, arrow, npy, megatron, fasta, fastq, genbank, embl or gff;"
              + " or data, for the files in any but plain. Default: detected.")
  public @Nullable InputFormat format;

  @Option(
      names = "--text-field",
      order = 21,
      paramLabel = "FIELD",
      description =
          "A field with a record's text or token ids, such as body, doc.text or"
              + " messages[].content. Repeatable. Default: text, content or a chat's messages; for"
              + " ids also input_ids, token_ids or tokens.")
  List<String> textFields = new ArrayList<>();

  @Option(
      names = "--id-field",
      order = 21,
      paramLabel = "FIELD",
      description = "The field that names a record. Default: id.")
  @Nullable String idField;

  @Option(
      names = "--drop-field",
      order = 21,
      paramLabel = "FIELD",
      description = "Leave a field out of the metadata. Repeatable.")
  List<String> dropFields = new ArrayList<>();

  @Option(
      names = "--names",
      order = 22,
      paramLabel = "FORM",
      description = "How records are named: id (the default), file:id or file:line.")
  @Nullable Naming names;

  @Option(names = "--skip-bad", order = 23, description = "Pass over broken records.")
  boolean skipBad;

  @Option(names = "--keep-gaps", order = 23, description = "Keep the - and . of aligned sequences.")
  boolean keepGaps;

  @Option(
      names = "--no-ignore",
      order = 29,
      description = "Also read what git, .ignore and .rgignore leave out.")
  public boolean noIgnore;

  public RecordOptions options() {
    return new RecordOptions(
        List.copyOf(textFields), idField, List.copyOf(dropFields), names, keepGaps, skipBad);
  }
}
