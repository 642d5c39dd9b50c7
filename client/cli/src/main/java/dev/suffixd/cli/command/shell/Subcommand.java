package dev.suffixd.cli.command.shell;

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
public abstract class Subcommand {
  public static final int SUCCESS = 0;
  public static final int NOTHING_FOUND = 1;
  public static final int FAILURE = 2;

  /** Not an exit status: a server has left the command, unstarted, to a process of its own. */
  public static final int DECLINED = -1;

  /**
   * The position in the help of the options that most commands share. A command's own options come
   * first.
   */
  public static final int SHARED = 100;

  @Option(names = "--json", order = SHARED, description = "Print one JSON object a line.")
  public boolean json;

  @Option(
      names = "--color",
      order = SHARED + 10,
      paramLabel = "WHEN",
      description = "auto, always or never. auto colours a terminal, unless NO_COLOR is set.")
  public ColorMode color = ColorMode.AUTO;

  @Option(
      names = {"-h", "--help"},
      order = SHARED + 11,
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /**
   * Returns whether the host's server can run this command exactly as its own process would. Such a
   * command opens no path and reads no standard input.
   */
  public boolean canRunInServer(Host host) {
    return false;
  }

  /**
   * Does the work and returns the exit status. {@code Failures} turns what it throws into a
   * message.
   */
  public abstract int run(Console console) throws IOException;
}
