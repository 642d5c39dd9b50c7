package dev.suffixd.cli.command.serve;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;

/** Names an index after a path. */
final class IndexNames {
  private static final int LONGEST = 100;
  private static final String FALLBACK = "index";

  private IndexNames() {}

  /** Returns the path's last part, with the fewest changes that make it a valid index name. */
  static String after(String path) {
    String name =
        Normalizer.normalize(lastPart(path), Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .replaceAll("[^A-Za-z0-9._-]+", "-")
            .replaceAll("^[._-]+|-+$", "");
    if (name.isEmpty()) {
      return FALLBACK;
    }
    String valid = Character.isDigit(name.charAt(0)) ? FALLBACK + "-" + name : name;
    return valid.substring(0, Math.min(valid.length(), LONGEST));
  }

  private static String lastPart(String path) {
    try {
      Path last = Path.of(path).toAbsolutePath().normalize().getFileName();
      return path.equals("-") ? "stdin" : last == null ? "" : last.toString();
    } catch (InvalidPathException readerWillSaySo) {
      return "";
    }
  }
}
