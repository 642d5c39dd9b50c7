package dev.suffixd.cli.input.options;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * Which files of a folder are read.
 *
 * @param include globs of which a file must match one, if there are any
 * @param exclude globs of which a file must match none
 * @param noIgnore whether to read what ignore files leave out
 * @param leaveOut folders that are never read
 */
public record FileSelection(
    List<String> include, List<String> exclude, boolean noIgnore, Set<Path> leaveOut) {
  public static final FileSelection DEFAULT =
      new FileSelection(List.of(), List.of(), false, Set.of());
}
