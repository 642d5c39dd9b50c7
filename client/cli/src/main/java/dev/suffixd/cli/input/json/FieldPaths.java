package dev.suffixd.cli.input.json;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/**
 * Paths into a record, such as {@code doc.text} or {@code messages[].content}. They are compared as
 * strings, so a key that has a dot in it needs no escape.
 */
final class FieldPaths {
  private final Set<String> paths;
  private final Set<String> parents = new HashSet<>();

  FieldPaths(Collection<String> paths) {
    this.paths = Set.copyOf(paths);
    for (String path : paths) {
      for (int i = 0; i < path.length(); i++) {
        if (path.charAt(i) == '.' || path.startsWith("[]", i)) {
          parents.add(path.substring(0, i));
        }
      }
    }
  }

  boolean contains(String path) {
    return paths.contains(path);
  }

  /** Returns whether one of the paths continues into the value at {@code path}. */
  boolean leadInto(String path) {
    return parents.contains(path);
  }
}
