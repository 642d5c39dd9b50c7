package dev.suffixd.cli.input.file;

import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.TextKind;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a file's name says of it.
 *
 * @param base the last part of the path, in lower case
 * @param extension the extension before any of compression, or empty
 * @param compression what the last extension names
 */
public record FileName(String base, String extension, @Nullable Compression compression) {
  private static final Set<String> PROSE =
      words("md markdown rst diff patch eml html htm tex adoc org");
  private static final Set<String> CODE =
      words(
          "c h cc cpp cxx hh hpp cs java kt kts scala groovy gradle clj go rs zig swift m mm py pyi"
              + " ipynb js jsx mjs cjs ts tsx vue svelte css scss rb php pl pm lua r jl dart ex exs"
              + " erl hs ml fs f90 s asm cu sh bash zsh ps1 bat proto cmake mk nf smk tf el lisp");
  private static final Pattern BUILD_FILE =
      Pattern.compile(
          "(make|docker|gem|snake)file|cmakelists\\.txt|pom\\.xml|go\\.mod|(cargo|pyproject)\\.toml"
              + "|(package|package-lock|composer|tsconfig)\\.json");
  private static final Pattern SPLIT =
      Pattern.compile("(^|[._-])(train|val|valid|validation|test)[._-]");
  private static final Pattern LOG = Pattern.compile(".*\\.log([.-][\\d._-]+)?");

  public static FileName of(String path) {
    String base = path.substring(path.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
    String last = extensionOf(base);
    Compression compression = Compression.named(last);
    if (compression == null) {
      return new FileName(base, last, null);
    }
    String inner = base.substring(0, base.length() - last.length() - 1);
    return new FileName(base, extensionOf(inner), compression);
  }

  /** Returns the data format that the extension implies. {@code .json} implies none. */
  public @Nullable InputFormat format() {
    return switch (extension) {
      case "fa", "fasta", "fna", "faa", "ffn", "frn", "fas", "fsa", "mfa", "afa" ->
          InputFormat.FASTA;
      case "fq", "fastq" -> InputFormat.FASTQ;
      case "gbk", "gbff", "genbank", "gpff" -> InputFormat.GENBANK;
      case "embl" -> InputFormat.EMBL;
      case "gff", "gff3" -> InputFormat.GFF;
      case "jsonl", "ndjson", "ldjson", "jsonlines" -> InputFormat.JSON;
      case "csv", "tsv" -> InputFormat.CSV;
      case "parquet", "parq" -> InputFormat.PARQUET;
      case "arrow", "feather" -> InputFormat.ARROW;
      case "npy" -> InputFormat.NPY;
      case "bin" -> base.endsWith("_document.bin") ? InputFormat.MEGATRON : null;
      default -> null;
    };
  }

  /** Returns the alphabet that the extension of a sequence file stands for, if it says. */
  public @Nullable TextKind sequenceKind() {
    return switch (extension) {
      case "faa", "gpff", "pep" -> TextKind.PROTEIN;
      case "fna", "ffn", "frn", "gbk", "gbff", "gff", "gff3", "fq", "fastq" -> TextKind.DNA;
      default -> null;
    };
  }

  public boolean isJson() {
    return extension.equals("json");
  }

  /** Returns whether the file is text for people, even if it starts like a data file. */
  public boolean isProse() {
    return PROSE.contains(extension);
  }

  /** Returns whether it is source code, or the build file of a project. */
  public boolean isCode() {
    return CODE.contains(extension) || BUILD_FILE.matcher(base).matches();
  }

  /** Returns whether it is named as a part of a data set, such as {@code train.bin}. */
  public boolean isSplit() {
    return SPLIT.matcher(base).find();
  }

  /** Returns whether it is a log, also a rotated one such as {@code app.log.2.gz}. */
  public boolean isLog() {
    String name = compression == null ? base : base.substring(0, base.lastIndexOf('.'));
    return name.contains(".log") && LOG.matcher(name).matches();
  }

  private static String extensionOf(String base) {
    int dot = base.lastIndexOf('.');
    return dot < 0 ? "" : base.substring(dot + 1);
  }

  private static Set<String> words(String list) {
    return Set.copyOf(List.of(list.split(" ", -1)));
  }
}
