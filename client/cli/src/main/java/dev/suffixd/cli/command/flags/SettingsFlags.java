package dev.suffixd.cli.command.flags;

import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.client.Alphabet;
import dev.suffixd.client.IndexSettings;
import dev.suffixd.client.Layout;
import dev.suffixd.client.Lcp;
import dev.suffixd.client.SearchMethod;
import dev.suffixd.client.StoredText;
import dev.suffixd.client.TreeKind;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The settings of an index that is made for some input. */
public final class SettingsFlags {
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:x(\\p{XDigit}{2})|([tnr\\\\]))");

  @Option(
      names = "--alphabet",
      order = 30,
      paramLabel = "ALPHABET",
      description = "For a new index: bytes, dna, protein or tokens. Default: told by the input.")
  public Alphabet alphabet = Alphabet.UNSPECIFIED;

  @Option(
      names = "--layout",
      order = 31,
      paramLabel = "LAYOUT",
      description = "For a new index: balanced (the default), small, fast, words or sparse.")
  Layout layout = Layout.UNSPECIFIED;

  @Option(
      names = "--tree",
      order = 32,
      paramLabel = "TREE",
      description =
          "For a new index: super-cartesian, child-table, rmq, sadakane, fully-compressed,"
              + " fully-compressed-sparse, fully-compressed-binary or none. Default: by the"
              + " layout.")
  TreeKind tree = TreeKind.UNSPECIFIED;

  @Option(
      names = "--lcp",
      order = 33,
      paramLabel = "ENCODING",
      description = "For a new index's tree: compact, or direct (the default on fast and words).")
  Lcp lcp = Lcp.UNSPECIFIED;

  @Option(
      names = "--delimiters",
      order = 34,
      paramLabel = "CHARACTERS",
      description =
          "For a new words index: what separates words, such as ' \\t\\n\\x00'. Default: all ASCII"
              + " but letters, digits and _.")
  @Nullable String delimiters;

  @Option(
      names = "--block-size",
      order = 35,
      paramLabel = "R",
      description = "For a new sparse index: keep every R-th suffix, from 1 to 32. Default: 8.")
  @Nullable Integer blockSize;

  @Option(
      names = "--document-listing",
      order = 36,
      description =
          "For a new index: store what lists a pattern's documents without visiting its"
              + " occurrences.")
  boolean documentListing;

  @Option(
      names = "--text",
      order = 36,
      paramLabel = "on|off|compressed",
      description =
          "For a new index: off leaves out the copy of the text that makes lines and scans fast,"
              + " and is the default on small. compressed makes a large words index smaller than"
              + " its text.")
  StoredText text = StoredText.UNSPECIFIED;

  @Option(
      names = "--search",
      order = 36,
      paramLabel = "METHOD",
      description =
          "For a new index: how count and locate search: layout (the default and fastest), tree or"
              + " lcp.")
  SearchMethod search = SearchMethod.UNSPECIFIED;

  @Option(
      names = "--tree-sampling",
      order = 36,
      paramLabel = "N",
      description =
          "For a new fully-compressed tree: from 2 to 1024. Smaller is faster and takes more space."
              + " Default: by the size of each shard.")
  @Nullable Integer treeSampling;

  @Option(
      names = "--replicas",
      order = 37,
      paramLabel = "N",
      description = "For a new index in a cluster: how many nodes serve each shard. Default: 2.")
  @Nullable Integer replicas;

  /** Returns the number that was typed, or 0. */
  public static int replicas(@Nullable Integer typed) {
    if (typed != null && typed < 1) {
      throw new CommandException("--replicas is " + typed + "; give at least 1");
    }
    return Objects.requireNonNullElse(typed, 0);
  }

  /** Returns the settings for input of an alphabet. */
  public IndexSettings settings(Alphabet found) {
    if (delimiters != null && delimiters.isEmpty()) {
      throw new CommandException("--delimiters is empty; give at least one character");
    }
    if (blockSize != null && blockSize < 1) {
      throw new CommandException("--block-size is " + blockSize + "; give 1 to 32");
    }
    if (treeSampling != null && treeSampling < 1) {
      throw new CommandException("--tree-sampling is " + treeSampling + "; give 2 to 1024");
    }
    return new IndexSettings(
        found,
        layout,
        tree,
        lcp,
        delimiters == null ? "" : unescape(delimiters),
        Objects.requireNonNullElse(blockSize, 0),
        documentListing,
        replicas(replicas),
        text,
        search,
        Objects.requireNonNullElse(treeSampling, 0));
  }

  private static String unescape(String typed) {
    return ESCAPE
        .matcher(typed)
        .replaceAll(escape ->
            Matcher.quoteReplacement(
                escape.group(1) != null
                    ? Character.toString(Integer.parseInt(escape.group(1), 16))
                    : escape.group().translateEscapes()));
  }
}
