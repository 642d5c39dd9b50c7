package dev.suffixd.cli.input.find;

import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.report.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/**
 * A path of the command line.
 *
 * @param name the path as it was typed, in the form of a name
 * @param source the real path. A link to a file keeps its own last part, which may indicate its
 *     format.
 * @param alias the absolute path with its links unresolved, if it has any
 */
public record GivenPath(
    String typed, Kind kind, String name, String source, @Nullable String alias) {
  /** What is at the path. */
  public enum Kind {
    FOLDER,
    FILE,
    PIPE,
    MISSING
  }

  public static GivenPath of(String typed) {
    if (typed.equals("-")) {
      return new GivenPath(typed, Kind.PIPE, "stdin", typed, null);
    }
    Path path = parse(typed);
    String absolute = Names.absolute(path);
    Kind kind = kindOf(typed, path, absolute);
    String source = sourceOf(path, kind);
    // Normalizing removed any "link/.." from the absolute path, so it may lead elsewhere.
    boolean linked =
        !absolute.equals(source)
            && sourceOf(path.toAbsolutePath().normalize(), kind).equals(source);
    return new GivenPath(typed, kind, Names.given(path), source, linked ? absolute : null);
  }

  private static String sourceOf(Path path, Kind kind) {
    return switch (kind) {
      case PIPE -> Names.absolute(path);
      case FOLDER -> Names.real(path);
      case FILE, MISSING ->
          Files.isSymbolicLink(path) ? Names.inRealFolder(path) : Names.real(path);
    };
  }

  private static Kind kindOf(String typed, Path path, String absolute) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
      if (attributes.isDirectory()) {
        return Kind.FOLDER;
      }
      // What /dev/stdin or /dev/fd/3 stands for changes from run to run, even if it is a file.
      boolean descriptor = absolute.matches("/dev/stdin|/(dev|proc/self)/fd/\\d+");
      return attributes.isOther() || descriptor ? Kind.PIPE : Kind.FILE;
    } catch (IOException e) {
      if (InputFile.isGone(path)) {
        return Kind.MISSING;
      }
      throw InputException.unreadable(typed, e);
    }
  }

  private static Path parse(String typed) {
    if (typed.isEmpty()) {
      throw new InputException("a path is empty; give a file, a folder, or - for standard input");
    }
    try {
      return Path.of(typed);
    } catch (InvalidPathException e) {
      throw new InputException(
          typed + ": not a path in this locale; set LC_ALL=C.UTF-8, or give its folder", e);
    }
  }

  /** Returns the error for a path that should exist. */
  public InputException missing() {
    return InputException.unreadable(typed, new NoSuchFileException(typed));
  }
}
