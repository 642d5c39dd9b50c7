package dev.suffixd.cli.command;

import picocli.CommandLine.Parameters;

/** The first argument of a command that reads one version. */
final class IndexArgument {
  @Parameters(
      index = "0",
      paramLabel = "INDEX",
      description = "The index: docs for its newest version, or docs@7.")
  String name = "";

  /** Returns the name without its version. */
  String bare() {
    return name.replaceFirst("@.*", "");
  }
}
