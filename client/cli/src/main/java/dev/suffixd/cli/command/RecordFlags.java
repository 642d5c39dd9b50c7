package dev.suffixd.cli.command;

import dev.suffixd.cli.input.InputFormat;
import dev.suffixd.cli.input.Naming;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How files are cut into records, be they documents or queries. */
final class RecordFlags {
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

  @Option(names = "--skip-bad", order = 23, description = "Pass over broken records.")
  boolean skipBad;
}
