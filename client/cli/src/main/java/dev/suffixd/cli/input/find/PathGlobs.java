package dev.suffixd.cli.input.find;

import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.report.Names;
import dev.suffixd.glob.MalformedGlobException;
import dev.suffixd.glob.Rule;
import java.util.List;

/**
 * The globs of {@code --include} or {@code --exclude}. The last one that matches decides.
 *
 * @param base the source of the path that they were given for. They match paths from there.
 */
public record PathGlobs(List<Rule> rules, String base) {
  public static PathGlobs of(List<String> globs, String base) {
    return new PathGlobs(globs.stream().map(PathGlobs::parse).toList(), base);
  }

  private static Rule parse(String glob) {
    try {
      return Rule.withBraces(glob.replaceFirst("^(!?)\\./", "$1/"));
    } catch (MalformedGlobException e) {
      throw new InputException("'" + glob + "' is no glob: " + e.getMessage(), e);
    }
  }

  /** Returns whether a file, or a folder that it lies in, matches. */
  public boolean match(String source) {
    String path = fromBase(source);
    for (Rule rule : rules.reversed()) {
      if (rule.covers(path, _ -> {})) {
        return !rule.isNegated();
      }
    }
    return false;
  }

  /** Returns whether everything in a folder is sure to match. */
  boolean matchAllIn(String source) {
    return !source.equals(base)
        && rules.stream().noneMatch(Rule::isNegated)
        && rules.stream().anyMatch(rule -> rule.matches(fromBase(source), true));
  }

  private String fromBase(String source) {
    return source.equals(base)
        ? source.substring(source.lastIndexOf('/') + 1)
        : Names.within(source, base);
  }
}
