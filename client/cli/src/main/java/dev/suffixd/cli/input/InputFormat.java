package dev.suffixd.cli.input;

import java.util.Locale;

/** How a file is cut into documents. */
public enum InputFormat {
  PLAIN("plain text"),
  FASTA("FASTA"),
  FASTQ("FASTQ"),
  JSON("JSON records"),
  PARQUET("Parquet");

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
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "plain" -> PLAIN;
      case "fasta" -> FASTA;
      case "fastq" -> FASTQ;
      case "jsonl", "json" -> JSON;
      case "parquet" -> PARQUET;
      default ->
          throw new InputException(
              "unknown format '" + value + "'; use plain, fasta, fastq, jsonl or parquet");
    };
  }

  /** Returns what messages call the format. */
  String label() {
    return label;
  }

  boolean isSequence() {
    return this == FASTA || this == FASTQ;
  }
}
