package dev.suffixd.cli.command.serve;

import dev.suffixd.app.Limits;
import dev.suffixd.app.Settings;
import dev.suffixd.cli.command.shell.Values.Size;
import java.time.Duration;
import picocli.CommandLine.Option;

/** What clients may ask of a server. */
final class CallLimitFlags {
  @Option(
      names = "--max-message",
      order = 43,
      paramLabel = "SIZE",
      description = "The limit on a request, or an HTTP body. Default: 4M.")
  Size message = new Size(Limits.DEFAULT.messageBytes());

  @Option(
      names = "--max-pattern-length",
      order = 44,
      paramLabel = "SIZE",
      description = "The most symbols in a pattern. Default: 512K.")
  Size patternLength = new Size(Limits.DEFAULT.patternSymbols());

  @Option(
      names = "--max-patterns",
      order = 45,
      paramLabel = "N",
      description =
          "The most patterns, ranges, paths or pairs in a call. Default: ${DEFAULT-VALUE}.")
  int patterns = Limits.DEFAULT.patterns();

  @Option(
      names = "--max-calls",
      order = 46,
      paramLabel = "N",
      description = "The most calls at once. Default: ${DEFAULT-VALUE}.")
  int calls = Limits.DEFAULT.calls();

  @Option(
      names = "--max-analyses",
      order = 47,
      paramLabel = "N",
      description = "How many analyses compute at once. Default: ${DEFAULT-VALUE}.")
  int analyses = Limits.DEFAULT.analyses();

  @Option(
      names = "--stall-timeout",
      order = 48,
      paramLabel = "TIME",
      description = "End a stream whose client neither reads nor sends for so long. Default: 10m.")
  Duration stall = Limits.DEFAULT.stall();

  Settings apply(Settings settings) {
    return settings.withLimits(
        settings
            .limits()
            .withRequests(message.amount(), patternLength.amount(), patterns)
            .withCalls(calls, stall, analyses));
  }
}
