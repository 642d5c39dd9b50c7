package dev.suffixd.cli.input.options;

import dev.suffixd.cli.input.report.InputException;
import java.util.Locale;

/** How a file is cut into documents. */
public enum InputFormat {
  PLAIN("plain text"),
  /**
   * The format that an index remembers for a source tree: plain text, with its data files treated
   * as fixtures.
   */
  SOURCE("a source tree"),
  /**
   * The format of a folder whose data files are each read in their own format. No single file has
   * this format.
   */
  DATA("data files"),
  FASTA("FASTA"),
  FASTQ("FASTQ"),
  GENBANK("GenBank"),
  EMBL("EMBL"),
  GFF("GFF"),
  JSON("JSON records"),
  CSV("CSV or TSV"),
  PARQUET("Parquet"),
  ARROW("Arrow"),
  NPY("NumPy arrays"),
  MEGATRON("Megatron tokens");

  private final String label;

  InputFormat(String label) {
    this.label = label;
  }

  /**
   * Returns the format that a value of {@code --format} names.
   *
   * @throws InputException if it names none
   */
  public static InputFormat parse(String value) {
    String name = value.toLowerCase(Locale.ROOT);
    for (InputFormat format : values()) {
      if (format != SOURCE && format.option().equals(name)) {
        return format;
      }
    }
    return switch (name) {
      case "json" -> JSON;
      case "tsv" -> CSV;
      default ->
          throw new InputException(
              "unknown format '%s'; use plain, data, jsonl, csv, parquet, arrow, npy, megatron, fasta, fastq, genbank, embl or gff"
                  .formatted(value));
    };
  }

  /** Returns the format that an index remembers for a folder. */
  public static InputFormat remembered(String value) {
    return value.equals(SOURCE.option()) ? SOURCE : parse(value);
  }

  /** Returns the value of {@code --format} that names it. */
  public String option() {
    return this == JSON ? "jsonl" : name().toLowerCase(Locale.ROOT);
  }

  /** Returns what messages call the format. */
  public String label() {
    return label;
  }

  public boolean isPlain() {
    return this == PLAIN || this == SOURCE;
  }

  public boolean isSequence() {
    return this == FASTA || this == FASTQ || this == GENBANK || this == EMBL || this == GFF;
  }

  /** Returns whether its files hold nothing but token ids. */
  public boolean isTokens() {
    return this == NPY || this == MEGATRON;
  }

  /** Returns whether its records have named fields. */
  public boolean hasFields() {
    return this == JSON || this == CSV || this == PARQUET || this == ARROW;
  }
}
