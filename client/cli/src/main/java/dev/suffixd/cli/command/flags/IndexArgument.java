package dev.suffixd.cli.command.flags;

import dev.suffixd.cli.command.shell.CommandException;
import picocli.CommandLine.Parameters;

/** The first argument of a command that reads one version. */
public final class IndexArgument {
  @Parameters(
      index = "0",
      paramLabel = "INDEX",
      description = "The index: docs for its newest version, or docs@7.")
  public String name = "";

  /** Returns the name without its version. */
  public String bare() {
    return name.replaceFirst("@.*", "");
  }

  /**
   * Refuses an empty name, which the API would take to mean all indexes. An unset shell variable
   * gives one.
   */
  public static String named(String index) {
    if (index.isEmpty()) {
      throw new CommandException("the index's name is empty; give one, such as docs");
    }
    return index;
  }
}
