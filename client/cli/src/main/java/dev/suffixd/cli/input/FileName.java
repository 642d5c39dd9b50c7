package dev.suffixd.cli.input;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a file's name says of it.
 *
 * @param base the last part of the path, in lower case
 * @param extension the extension before any of compression, or empty
 * @param compression what the last extension names
 */
record FileName(String base, String extension, @Nullable Compression compression) {
  static FileName of(String path) {
    String base = path.substring(path.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
    String last = extensionOf(base);
    Compression compression = Compression.named(last);
    if (compression == null) {
      return new FileName(base, last, null);
    }
    String inner = base.substring(0, base.length() - last.length() - 1);
    return new FileName(base, extensionOf(inner), compression);
  }

  /** Returns the record format that the extension promises. {@code .json} promises none. */
  @Nullable InputFormat format() {
    return switch (extension) {
      case "fa", "fasta", "fna", "faa", "ffn", "frn", "fas", "fsa", "mfa", "afa" ->
          InputFormat.FASTA;
      case "fq", "fastq" -> InputFormat.FASTQ;
      case "jsonl", "ndjson", "ldjson", "jsonlines" -> InputFormat.JSON;
      case "parquet", "parq" -> InputFormat.PARQUET;
      default -> null;
    };
  }

  boolean isJson() {
    return extension.equals("json");
  }

  /** Returns whether lines that start with {@code >} or {@code @} are usual in such a file. */
  boolean isProse() {
    return switch (extension) {
      case "md", "markdown", "rst", "diff", "patch", "eml" -> true;
      default -> false;
    };
  }

  private static String extensionOf(String base) {
    int dot = base.lastIndexOf('.');
    return dot < 0 ? "" : base.substring(dot + 1);
  }
}
