package dev.suffixd.cli.command;

import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A command, with the options that every one has. Its footer holds examples. */
@Command(
    abbreviateSynopsis = true,
    descriptionHeading = "%n",
    parameterListHeading = "%n",
    optionListHeading = "%nOptions:%n",
    footerHeading = "%nExamples:%n",
    sortOptions = false)
abstract class Subcommand {
  static final int SUCCESS = 0;
  static final int NOTHING_FOUND = 1;
  static final int FAILURE = 2;

  /** The place in the help of options that most commands have. A command's own come first. */
  static final int SHARED = 100;

  @Option(names = "--json", order = SHARED, description = "Print one JSON object a line.")
  boolean json;

  @Option(
      names = "--color",
      order = SHARED + 10,
      paramLabel = "WHEN",
      description = "auto, always or never. auto colours a terminal, unless NO_COLOR is set.")
  ColorMode color = ColorMode.AUTO;

  @Option(
      names = {"-h", "--help"},
      order = SHARED + 11,
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /** Does the work and returns the exit status. {@link Failures} words what it throws. */
  abstract int run(Console console) throws IOException;
}
