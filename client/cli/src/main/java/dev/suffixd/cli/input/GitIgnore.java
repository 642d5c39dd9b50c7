package dev.suffixd.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.suffixd.glob.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The ignore rules in force in one folder of a git work tree. Git matches bytes, so rules and paths
 * have one char for each byte.
 */
final class GitIgnore {
  /** The rules of one file, for paths that start with {@code base}. They win over outer ones. */
  private record Rules(List<Rule> lines, String base, @Nullable Rules outer) {}

  private final @Nullable Rules rules;

  /** The folder, from the root of the work tree: empty, or ending in a slash. */
  private final String folder;

  private GitIgnore(@Nullable Rules rules, String folder) {
    this.rules = rules;
    this.folder = folder;
  }

  /** Returns the rules of a folder, given by its real path, or null outside a work tree. */
  static @Nullable GitIgnore at(Path folder, Map<String, String> environment) {
    if (Files.exists(folder.resolve(".git"))) {
      Rules rules = null;
      for (Path file : GitSettings.excludeFiles(folder, environment)) {
        rules = with(rules, file, "");
      }
      return new GitIgnore(withOwn(rules, folder, ""), "");
    }
    Path parent = folder.getParent();
    GitIgnore outer = parent == null ? null : at(parent, environment);
    return outer == null ? null : outer.enter(folder);
  }

  /** Returns the rules of a folder in this one. */
  GitIgnore enter(Path child) {
    String inner = folder + Names.lastAsBytes(child) + "/";
    return new GitIgnore(withOwn(rules, child, inner), inner);
  }

  /** Returns whether an entry of this folder is ignored. */
  boolean ignores(Path entry, boolean isFolder) {
    String path = folder + Names.lastAsBytes(entry);
    for (Rules next = rules; next != null; next = next.outer()) {
      String within = path.substring(next.base().length());
      for (Rule rule : next.lines().reversed()) {
        if (rule.matches(within, isFolder)) {
          return !rule.isNegated();
        }
      }
    }
    return false;
  }

  private static @Nullable Rules withOwn(@Nullable Rules outer, Path folder, String base) {
    Path file = folder.resolve(".gitignore");
    return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) ? with(outer, file, base) : outer;
  }

  private static @Nullable Rules with(@Nullable Rules outer, Path file, String base) {
    if (!Files.isRegularFile(file)) {
      return outer;
    }
    try (Window in = new Window(Files.newInputStream(file))) {
      in.skipByteOrderMark();
      return new Rules(Rule.ofIgnoreFile(new String(in.readAllBytes(), ISO_8859_1)), base, outer);
    } catch (IOException e) {
      throw new InputException(
          file + ": these ignore rules cannot be read; make them readable, or use --no-ignore", e);
    }
  }
}
