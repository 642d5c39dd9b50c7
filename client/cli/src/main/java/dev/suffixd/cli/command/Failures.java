package dev.suffixd.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.app.StartException;
import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.output.OutputException;
import dev.suffixd.client.SuffixdException;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Reports a failure in one line. */
final class Failures {
  /** Maps words that users know from other tools to this program's own. */
  private static final Map<String, String> MEANT =
      Map.of(
          "search",
          "locate",
          "grep",
          "locate",
          "find",
          "locate",
          "list",
          "indexes",
          "ls",
          "indexes",
          "index",
          "add",
          "delete",
          "remove",
          "dedup",
          "duplicates");

  private Failures() {}

  /** Prints the results so far and then the failure; its stack trace only with SUFFIXD_TRACE. */
  static void report(Throwable failure, Console console) {
    try {
      console.out().flush();
    } catch (OutputException second) {
      failure.addSuppressed(second);
    }
    console.err().note("suffixd: " + sentence(failure));
    if (console.host().variable("SUFFIXD_TRACE") != null) {
      failure.printStackTrace(new PrintStream(console.host().err(), true, UTF_8));
    }
  }

  private static String sentence(Throwable failure) {
    return switch (failure) {
      case UnmatchedArgumentException e -> unmatched(e);
      case ParameterException e -> lowerFirst(String.valueOf(e.getMessage())) + "; " + seeHelp(e);
      case CommandException _,
          InputException _,
          OutputException _,
          StartException _,
          SuffixdException _ ->
          String.valueOf(failure.getMessage());
      case IOException _, UncheckedIOException _ ->
          "reading or writing failed (" + failure.getMessage() + "); check the files and the disk";
      case OutOfMemoryError _ ->
          "Java ran out of memory; give it more, as with SUFFIXD_JAVA_OPTS=-Xmx8g";
      default -> "internal error (" + failure + "); run with SUFFIXD_TRACE=1 and report that";
    };
  }

  private static String unmatched(UnmatchedArgumentException failure) {
    CommandLine command = failure.getCommandLine();
    String argument = "'" + failure.getUnmatched().getFirst() + "'";
    List<String> similar = failure.getSuggestions();
    if (failure.isUnknownOption()) {
      Optional<String> meant =
          similar.stream().filter(option -> option.regionMatches(0, argument, 1, 5)).findFirst();
      if (meant.isPresent()) {
        return "unknown option " + argument + "; try '" + meant.get() + "', or " + seeHelp(failure);
      }
      String remedy =
          command.getParent() == null
              ? "give options after the command"
              : "put -- before arguments that start with -";
      return "unknown option " + argument + "; " + remedy + ", or " + seeHelp(failure);
    }
    if (command.getParent() != null) {
      return "unexpected argument " + argument + "; " + seeHelp(failure);
    }
    String meant =
        MEANT.getOrDefault(
            failure.getUnmatched().getFirst(), similar.isEmpty() ? "" : similar.getFirst());
    String guess = meant.isEmpty() ? "" : "try '" + meant + "', or ";
    return "unknown command " + argument + "; " + guess + seeHelp(failure);
  }

  private static String seeHelp(ParameterException failure) {
    return "see '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
  }

  private static String lowerFirst(String sentence) {
    return Character.toLowerCase(sentence.charAt(0)) + sentence.substring(1);
  }
}
