package dev.suffixd.cli.input.find;

import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.report.Names;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;

/** Recognizes the work trees of version control. */
public final class WorkTrees {
  /** The folders in which version control keeps its own files. */
  public static final Set<String> MARKERS =
      Set.of(".git", ".hg", ".svn", ".bzr", ".jj", ".pijul", "_darcs");

  private WorkTrees() {}

  /**
   * Returns whether a folder, given by its real path, belongs to a work tree. A folder that git
   * ignores does not. A home folder whose settings are under version control does not count as a
   * work tree.
   */
  static boolean hold(Path folder, Map<String, String> environment) {
    Path root = folder;
    while (root != null && MARKERS.stream().map(root::resolve).noneMatch(Files::exists)) {
      root = root.getParent();
    }
    if (root == null || Names.real(root).equals(Names.real(GitSettings.home(environment)))) {
      return false;
    }
    Path parent = folder.getParent();
    if (parent == null || root.equals(folder)) {
      return true;
    }
    try {
      GitIgnore git = GitIgnore.at(parent, environment);
      return git == null || !git.ignores(folder, true);
    } catch (InputException brokenSettings) {
      // --no-ignore must work even if git's settings are broken.
      return true;
    }
  }
}
