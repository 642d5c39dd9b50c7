package dev.suffixd.glob;

import dev.suffixd.glob.Glob.Extent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/** A glob with the marks that a line of a gitignore file may have. */
public final class Rule {
  private final Glob glob;
  private final boolean negated;
  private final boolean foldersOnly;

  /** Whether it is for a path from the top, and not for any one segment. */
  private final boolean anchored;

  private Rule(String line, boolean braces) {
    this.negated = line.startsWith("!");
    String text = withoutTrailingSpaces(line).substring(negated ? 1 : 0);
    this.foldersOnly = text.endsWith("/");
    text = text.substring(0, text.length() - (foldersOnly ? 1 : 0));
    this.anchored = text.contains("/");
    text = text.substring(text.startsWith("/") ? 1 : 0);
    if (text.isEmpty()) {
      throw new MalformedGlobException("it is empty; write one such as '*.c' or 'src/**/test'");
    }
    this.glob = new GlobParser(text, braces).parse();
  }

  /**
   * Reads a rule in which {@code {a,b}} stands for either alternative.
   *
   * @throws MalformedGlobException if it is none
   */
  public static Rule withBraces(String line) {
    return new Rule(line, true);
  }

  /** Reads the rules of a gitignore file, in which braces are plain characters. */
  public static List<Rule> ofIgnoreFile(String text) {
    List<Rule> rules = new ArrayList<>();
    for (String line : text.split("\r?(\n|\\z)", -1)) {
      try {
        if (!line.isEmpty() && !line.startsWith("#")) {
          rules.add(new Rule(line, false));
        }
      } catch (MalformedGlobException matchesNothing) {
        // Git passes over such a line without a word.
      }
    }
    return rules;
  }

  /** A space after a backslash stays. */
  private static String withoutTrailingSpaces(String line) {
    int end = 0;
    for (int at = 0; at < line.length(); ) {
      char next = line.charAt(at);
      at = Math.min(line.length(), at + (next == '\\' ? 2 : 1));
      end = next == ' ' ? end : at;
    }
    return line.substring(0, end);
  }

  /** Tells whether it starts with {@code !}, and so takes back what earlier rules matched. */
  public boolean isNegated() {
    return negated;
  }

  /** Tells whether a file or a folder itself matches. Its path starts at the rules' folder. */
  public boolean matches(String path, boolean isFolder) {
    int from = anchored ? 0 : path.lastIndexOf('/') + 1;
    return (isFolder || !foldersOnly)
        && glob.matches(path, from, path.length(), Extent.PATH, _ -> {});
  }

  /**
   * Tells whether a file, or a folder that it lies in, matches. A slash at the path's start is
   * passed over.
   *
   * @param work hears of the steps as they are taken, and may stop the match by throwing
   */
  public boolean covers(String path, IntConsumer work) {
    int from = path.startsWith("/") ? 1 : 0;
    if (anchored) {
      Extent extent = foldersOnly ? Extent.FOLDER : Extent.PATH_OR_FOLDER;
      return glob.matches(path, from, path.length(), extent, work);
    }
    for (int end = path.indexOf('/', from); end >= 0; end = path.indexOf('/', from)) {
      if (glob.matches(path, from, end, Extent.PATH, work)) {
        return true;
      }
      from = end + 1;
    }
    return !foldersOnly && glob.matches(path, from, path.length(), Extent.PATH, work);
  }
}
