package dev.suffixd.cli.input.find;

import dev.suffixd.cli.input.find.IgnoreRules.Verdict;
import dev.suffixd.cli.input.report.Names;
import dev.suffixd.cli.input.report.Omission;
import dev.suffixd.glob.MalformedGlobException;
import dev.suffixd.glob.Rule;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All ignore files in force in one folder. As in ripgrep, any {@code .rgignore} wins over any
 * {@code .ignore}, that wins over git's rules, and both count from the file system's root down.
 *
 * @param folder its path with one char for each byte, ending in a slash
 */
public record Ignores(
    String folder,
    IgnoreRules rgignore,
    IgnoreRules ignore,
    @Nullable GitIgnore git,
    Map<String, String> environment) {

  /** Returns the rules of a folder that the user asked for, given by its real path. */
  static Ignores at(Path folder, Map<String, String> environment) {
    GitIgnore git = GitIgnore.at(folder, environment);
    return withoutGit(folder, environment).with(git == null ? null : git.wanted());
  }

  /** Returns the innermost folder, at or above a real path, that its parents' rules ignore. */
  public static @Nullable Path innermostIgnored(Path folder, Map<String, String> environment) {
    Path ignored = null;
    Path path = Objects.requireNonNull(folder.getRoot());
    Ignores rules = at(path, environment);
    for (Path part : folder) {
      path = path.resolve(part);
      boolean omitted = rules.omission(path, true) != null;
      rules = rules.enter(path);
      if (omitted || (rules.git != null && rules.git.isMatched())) {
        ignored = path;
        rules = at(path, environment);
      }
    }
    return ignored;
  }

  private static Ignores withoutGit(Path folder, Map<String, String> environment) {
    Path parent = folder.getParent();
    Ignores outer =
        parent == null
            ? new Ignores("", IgnoreRules.NONE, IgnoreRules.NONE, null, environment)
            : withoutGit(parent, environment);
    return outer.withFilesOf(folder);
  }

  /** Returns the rules of a subfolder. A nested work tree has only its own rules. */
  Ignores enter(Path child) {
    Ignores inner = withFilesOf(child);
    if (Files.exists(child.resolve(".git"))) {
      return inner.with(GitIgnore.at(child, environment));
    }
    if (git == null) {
      return inner;
    }
    GitIgnore rules = git.enter(child);
    return inner.with(judge(child, true) == Verdict.TAKEN_BACK ? rules.wanted() : rules);
  }

  /** Returns why an entry of this folder is left out, or null if it is not. */
  @Nullable Omission omission(Path entry, boolean isFolder) {
    Verdict verdict = judge(entry, isFolder);
    if (verdict == Verdict.IGNORED) {
      return Omission.IGNORE_FILE;
    }
    return verdict == Verdict.UNMATCHED && git != null && git.ignores(entry, isFolder)
        ? Omission.IGNORED
        : null;
  }

  private Verdict judge(Path entry, boolean isFolder) {
    String path = folder + Names.lastAsBytes(entry);
    Verdict verdict = rgignore.judge(path, isFolder);
    verdict = verdict == Verdict.UNMATCHED ? ignore.judge(path, isFolder) : verdict;
    // A folder that git ignores is entered only for the files that git tracks.
    boolean closed = git != null && git.isMatched();
    return closed && verdict == Verdict.TAKEN_BACK ? Verdict.UNMATCHED : verdict;
  }

  private Ignores withFilesOf(Path child) {
    String inner = folder + Names.lastAsBytes(child) + "/";
    return new Ignores(
        inner,
        rgignore.with(child.resolve(".rgignore"), inner, Ignores::parse),
        ignore.with(child.resolve(".ignore"), inner, Ignores::parse),
        null,
        environment);
  }

  private Ignores with(@Nullable GitIgnore rules) {
    return new Ignores(folder, rgignore, ignore, rules, environment);
  }

  private static List<Rule> parse(String text) {
    return text.lines().filter(line -> !line.startsWith("#")).flatMap(Ignores::rule).toList();
  }

  private static Stream<Rule> rule(String line) {
    try {
      return Stream.of(Rule.withBraces(line));
    } catch (MalformedGlobException matchesNothing) {
      return Stream.empty();
    }
  }
}
