package dev.suffixd.cli.input.find;

import dev.suffixd.cli.input.options.InputOptions;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A file or folder that is read with one set of options. Paths are in the form of sources.
 *
 * @param name its name, which starts the names of a folder's files
 * @param root the added folder that it is, or is a part of; null for a file outside any
 * @param rootName the name of that folder
 * @param ignoreRoot the folder, at or above the root, from which ignore rules apply
 * @param wanted whether it is read even if the root's ignore rules leave it out
 * @param without the paths under it that have options of their own
 */
public record ReadScope(
    String source,
    String name,
    @Nullable String root,
    String rootName,
    String ignoreRoot,
    boolean wanted,
    Set<String> without,
    InputOptions options,
    PathGlobs include,
    PathGlobs exclude) {

  /** Returns the scope of a path that belongs to no remembered folder. */
  public static ReadScope of(GivenPath path, String name, InputOptions options) {
    boolean folder = path.kind() == GivenPath.Kind.FOLDER;
    return new ReadScope(
        path.source(),
        path.typed().equals("-") ? Objects.requireNonNullElse(options.source(), name) : name,
        folder ? path.source() : null,
        name,
        path.source(),
        true,
        Set.of(),
        options,
        PathGlobs.of(options.files().include(), folder ? path.source() : ""),
        PathGlobs.of(options.files().exclude(), folder ? path.source() : ""));
  }

  /** Returns whether the globs select a file. */
  boolean selects(String file) {
    return (include.rules().isEmpty() || include.match(file)) && !exclude.match(file);
  }
}
