package dev.suffixd.cli.input;

import dev.suffixd.cli.input.report.Names;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Finds documents by a source as users type it. */
public final class Sources {
  private Sources() {}

  /** Returns the text itself, and each source that {@code add} may have made of it as a path. */
  public static List<String> of(String typed) {
    try {
      Path path = Path.of(typed);
      return Stream.of(typed, Names.absolute(path), Names.inRealFolder(path), Names.real(path))
          .distinct()
          .toList();
    } catch (InvalidPathException noPath) {
      return List.of(typed);
    }
  }
}
