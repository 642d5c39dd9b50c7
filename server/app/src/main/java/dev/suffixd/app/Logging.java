package dev.suffixd.app;

import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * What a server logs.
 *
 * @param level the lowest level that is logged
 * @param json whether a line is a JSON object, or {@code key=value} pairs
 * @param slowCall how long a read may work before it is logged
 * @param lines takes each line, on a thread of its own
 */
public record Logging(Level level, boolean json, Duration slowCall, Consumer<String> lines) {
  /** Logs nothing. */
  public static final Logging NONE = new Logging(Level.OFF, true, Duration.ofSeconds(1), _ -> {});
}
