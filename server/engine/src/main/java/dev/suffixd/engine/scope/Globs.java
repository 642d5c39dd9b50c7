package dev.suffixd.engine.scope;

import static dev.suffixd.catalog.DatabaseException.quote;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.glob.MalformedGlobException;
import dev.suffixd.glob.Rule;
import dev.suffixd.shard.BatchedMonitor;
import java.util.ArrayList;
import java.util.List;

/** Name globs, read as the lines of a gitignore file: the last one that matches decides. */
final class Globs {
  private static final int MAX_GLOBS = 10_000;
  private static final int MAX_CHARS = 1 << 20;

  private final List<Rule> lastFirst = new ArrayList<>();

  Globs(List<String> globs) {
    if (globs.size() > MAX_GLOBS || globs.stream().mapToLong(String::length).sum() > MAX_CHARS) {
      throw new DatabaseException(
          Reason.LIMIT_EXCEEDED,
          "a filter may include, and exclude, up to %d globs with %d characters in all; use wildcards, or select by metadata"
              .formatted(MAX_GLOBS, MAX_CHARS));
    }
    for (String glob : globs.reversed()) {
      try {
        // Document names never start with the ./ that a shell's completion adds.
        lastFirst.add(Rule.withBraces(glob.replaceFirst("^(!?)\\./", "$1/")));
      } catch (MalformedGlobException e) {
        throw new DatabaseException(
            Reason.INVALID_REQUEST, quote(glob) + " is no glob: " + e.getMessage());
      }
    }
  }

  boolean isEmpty() {
    return lastFirst.isEmpty();
  }

  /** Tells whether the name, or a folder that it lies in, matches. */
  boolean match(String name, BatchedMonitor progress) {
    for (Rule rule : lastFirst) {
      if (rule.covers(name, progress::alive)) {
        return !rule.isNegated();
      }
    }
    return false;
  }
}
