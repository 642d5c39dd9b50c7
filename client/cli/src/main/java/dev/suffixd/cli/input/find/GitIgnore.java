package dev.suffixd.cli.input.find;

import dev.suffixd.cli.input.find.IgnoreRules.Verdict;
import dev.suffixd.cli.input.report.Names;
import dev.suffixd.glob.Rule;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What git ignores in one folder of a work tree: the untracked entries that a rule matches. */
final class GitIgnore {
  private final WorkTree tree;
  private final IgnoreRules rules;

  /** The folder, from the root of the work tree: empty, or ending in a slash. */
  private final String folder;

  /** Whether a rule matches this folder or one above, and so all that is in it. */
  private final boolean matched;

  private GitIgnore(WorkTree tree, IgnoreRules rules, String folder, boolean matched) {
    this.tree = tree;
    this.rules = rules;
    this.folder = folder;
    this.matched = matched;
  }

  /** Returns the rules of a folder, given by its real path, or null outside a work tree. */
  static @Nullable GitIgnore at(Path folder, Map<String, String> environment) {
    if (Files.exists(folder.resolve(".git"))) {
      WorkTree tree = new WorkTree(GitSettings.of(folder, environment));
      IgnoreRules rules = IgnoreRules.NONE;
      for (Path file : tree.settings.excludeFiles()) {
        rules = rules.with(file, "", tree::parse);
      }
      return new GitIgnore(tree, tree.withOwn(rules, folder, ""), "", false);
    }
    Path parent = folder.getParent();
    GitIgnore outer = parent == null ? null : at(parent, environment);
    return outer == null ? null : outer.enter(folder);
  }

  /** Returns the rules of a folder in this one. */
  GitIgnore enter(Path child) {
    String path = pathOf(child);
    return new GitIgnore(
        tree, tree.withOwn(rules, child, path + "/"), path + "/", matches(path, true));
  }

  /**
   * Returns the rules for a folder that the user asked for, which is read even if git ignores it as
   * a whole.
   */
  GitIgnore wanted() {
    return new GitIgnore(tree, rules, folder, false);
  }

  /** Returns whether a rule matches this folder as a whole. */
  boolean isMatched() {
    return matched;
  }

  /** Returns whether an entry of this folder is ignored, with all that is in it. */
  boolean ignores(Path entry, boolean isFolder) {
    String path = pathOf(entry);
    return matches(path, isFolder) && !tree.tracks(path);
  }

  private boolean matches(String path, boolean isFolder) {
    return matched || rules.judge(path, isFolder) == Verdict.IGNORED;
  }

  private String pathOf(Path entry) {
    return folder + tree.fold(Names.lastAsBytes(entry));
  }

  /** What the folders of a work tree share. */
  private static final class WorkTree {
    final GitSettings settings;
    private final boolean ignoresCase;
    private @Nullable NavigableSet<String> tracked;

    WorkTree(GitSettings settings) {
      this.settings = settings;
      this.ignoresCase = settings.ignoresCase();
    }

    /** Git does not follow a {@code .gitignore} that is a link. */
    IgnoreRules withOwn(IgnoreRules outer, Path folder, String base) {
      Path file = folder.resolve(".gitignore");
      return Files.isSymbolicLink(file) ? outer : outer.with(file, base, this::parse);
    }

    List<Rule> parse(String text) {
      return Rule.ofIgnoreFile(ignoresCase ? fold(text).replace("[:upper:]", "[:lower:]") : text);
    }

    /** Returns whether git tracks a file or a submodule at the path, or under it. */
    boolean tracks(String path) {
      if (tracked == null) {
        tracked = new TreeSet<>(settings.trackedPaths().stream().map(this::fold).toList());
      }
      String inner = tracked.ceiling(path + "/");
      return tracked.contains(path) || (inner != null && inner.startsWith(path + "/"));
    }

    /** Git folds only ASCII. */
    String fold(String text) {
      if (!ignoresCase) {
        return text;
      }
      char[] chars = text.toCharArray();
      for (int i = 0; i < chars.length; i++) {
        chars[i] = chars[i] < 0x80 ? Character.toLowerCase(chars[i]) : chars[i];
      }
      return new String(chars);
    }
  }
}
