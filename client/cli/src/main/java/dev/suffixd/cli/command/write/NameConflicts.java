package dev.suffixd.cli.command.write;

import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.client.Reason;
import dev.suffixd.client.SuffixdException;
import java.util.Map;

/** Adds remedies to name conflicts, since the server does not know the command's options. */
final class NameConflicts {
  private NameConflicts() {}

  /**
   * Rewords a refusal that is about a name conflict, and returns any other unchanged.
   *
   * @param needsSync whether earlier documents of the paths would stay under their old names
   */
  static RuntimeException explain(SuffixdException refusal, boolean needsSync) {
    boolean twice = refusal.reason() == Reason.DUPLICATE_NAME;
    if (!twice && refusal.reason() != Reason.DOCUMENT_EXISTS) {
      return refusal;
    }
    Map<String, String> details = refusal.metadata();
    String origin = details.getOrDefault("origin", "");
    String name = details.getOrDefault("name", "");
    String other = details.getOrDefault("other", "");
    String fault =
        twice
            ? "was already given at " + other
            : "is already in the index, from " + (other.isEmpty() ? "another source" : other);
    return new CommandException(
        "%s: the name '%s' %s; to keep both, %s%s, or %s"
            .formatted(
                origin,
                name,
                fault,
                remedy(name, origin, twice ? other : ""),
                needsSync ? " and --sync" : "",
                twice
                    ? "keep one by adding it later with --replace"
                    : "overwrite it with --replace"),
        refusal);
  }

  /** An origin is a file's name, and for a record also a colon and its line. */
  private static String remedy(String name, String origin, String firstOrigin) {
    String file = fileOf(origin);
    if (!name.equals(origin) && file.equals(fileOf(firstOrigin))) {
      return "name the records with --names file:line";
    }
    if (!name.equals(origin) && !name.startsWith(file + ":")) {
      return "name the records with --names file:id";
    }
    if (file.equals("stdin")) {
      return "give it another name with --source NAME";
    }
    return "add the folder or file by itself with --prefix NAME";
  }

  private static String fileOf(String origin) {
    return origin.replaceFirst(":\\d+$", "");
  }
}
