package dev.suffixd.cli.command.shell;

import dev.suffixd.cli.output.Messages;
import dev.suffixd.cli.output.Output;

/** Where a running command prints: results to {@code out}, notes and bars to {@code err}. */
public record Console(Host host, Output out, Messages err) {
  public static Console of(Host host, ColorMode color) {
    return new Console(
        host,
        new Output(host.out(), host.outIsTerminal(), color.colors(host, host.outIsTerminal())),
        new Messages(
            host.err(),
            host.errIsTerminal() && host.takesEscapes(),
            color.colors(host, host.errIsTerminal()),
            host.system()::terminalSize));
  }

  /**
   * Flushes the results and then prints a note, so that the order is right if both go to the same
   * place.
   */
  public void note(String line) {
    out.flush();
    err.note(line);
  }
}
