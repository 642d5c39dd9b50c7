package dev.suffixd.cli.command.serve;

import dev.suffixd.app.Logging;
import dev.suffixd.cli.command.shell.Console;
import java.lang.System.Logger.Level;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a server logs to standard error. */
public final class LogFlags {
  /** How much is logged. */
  public enum Detail {
    DEBUG,
    INFO,
    WARNING,
    ERROR
  }

  /** How a line of the log is written. */
  public enum Format {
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
        switch (detail) {
          case DEBUG -> Level.DEBUG;
          case INFO -> Level.INFO;
          case WARNING -> Level.WARNING;
          case ERROR -> Level.ERROR;
          case null -> watched ? Level.WARNING : Level.INFO;
        },
        format != null ? format == Format.JSON : !watched,
        slowCall,
        console.err()::line);
  }
}
