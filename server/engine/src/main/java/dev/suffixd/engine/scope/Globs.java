package dev.suffixd.engine.scope;

import static dev.suffixd.catalog.DatabaseException.quote;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jgit.ignore.FastIgnoreRule;

/** Name globs, read as the lines of a gitignore file: the last one that matches decides. */
final class Globs {
  private final List<FastIgnoreRule> lastFirst = new ArrayList<>();

  Globs(List<String> globs) {
    for (String glob : globs.reversed()) {
      // A glob is never a comment, and names do not keep the ./ that shells complete.
      FastIgnoreRule rule =
          new FastIgnoreRule(glob.replaceFirst("^#", "[#]").replaceFirst("^(!?)\\./", "$1/"));
      if (rule.isEmpty()) {
        throw new DatabaseException(
            Reason.INVALID_REQUEST,
            quote(glob) + " is no glob; write it as in gitignore, such as '*.c' or 'src/**/test'");
      }
      lastFirst.add(rule);
    }
  }

  boolean isEmpty() {
    return lastFirst.isEmpty();
  }

  /** Tells whether the name, or a folder that it lies in, matches. */
  boolean match(String name) {
    for (FastIgnoreRule rule : lastFirst) {
      if (rule.isMatch(name, false)) {
        return rule.getResult();
      }
    }
    return false;
  }
}
