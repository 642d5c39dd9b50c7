package dev.suffixd.cli.command;

import dev.suffixd.app.Logging;
import java.lang.System.Logger.Level;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a server logs to standard error. */
final class LogFlags {
  enum Detail {
    DEBUG,
    INFO,
    WARNING,
    ERROR
  }

  enum Format {
    JSON,
    TEXT
  }

  @Option(
      names = "--log-level",
      order = 60,
      paramLabel = "LEVEL",
      description =
          "debug (every call), info, warning or error. Default: info, and on a terminal warning.")
  @Nullable Detail detail;

  @Option(
      names = "--log-format",
      order = 61,
      paramLabel = "FORMAT",
      description = "json or text. Default: json, and on a terminal text.")
  @Nullable Format format;

  @Option(
      names = "--slow-call",
      order = 62,
      paramLabel = "TIME",
      description = "Log the reads that work this long, such as 250ms. Default: 1s.")
  Duration slowCall = Logging.NONE.slowCall();

  Logging logging(Console console) {
    boolean watched = console.host().errIsTerminal();
    return new Logging(
        detail != null ? Level.valueOf(detail.name()) : watched ? Level.WARNING : Level.INFO,
        format != null ? format == Format.JSON : !watched,
        slowCall,
        console.err()::line);
  }
}
