package dev.suffixd.cli.command.shell;

import io.grpc.Channel;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a command sees of its process.
 *
 * @param program what a user types to run suffixd
 * @param server the server in whose process the command runs; null if it has its own process
 */
public record Host(
    InputStream in,
    OutputStream out,
    OutputStream err,
    boolean outIsTerminal,
    boolean errIsTerminal,
    Map<String, String> environment,
    String program,
    UserSystem system,
    @Nullable EnclosingServer server) {

  /**
   * The server that runs a command for a launcher.
   *
   * @param folder the launcher's path to the server's data folder, which must not be opened
   */
  public record EnclosingServer(Path folder, Channel channel) {}

  /** Describes a command that has its own process. */
  public Host(
      InputStream in,
      OutputStream out,
      OutputStream err,
      boolean outIsTerminal,
      boolean errIsTerminal,
      Map<String, String> environment,
      String program) {
    this(in, out, err, outIsTerminal, errIsTerminal, environment, program, new OwnSystem(), null);
  }

  /** Returns an environment variable, or null if it is unset or empty. */
  public @Nullable String variable(String name) {
    String value = environment.get(name);
    return value == null || value.isEmpty() ? null : value;
  }

  /** Returns whether the terminal supports colours and can redraw a line. */
  boolean takesEscapes() {
    return !"dumb".equals(variable("TERM"));
  }

  /** Returns the name of the environment variable that stands for an option. */
  public static String variableOf(String option) {
    return "SUFFIXD_" + option.substring(2).toUpperCase(Locale.ROOT).replace('-', '_');
  }
}
