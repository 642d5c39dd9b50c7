package dev.suffixd.cli.command.search;

import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.output.Messages;
import dev.suffixd.client.Progress;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar that appears when a search takes long, and is erased before results are printed.
 */
final class SearchBar implements Consumer<Progress>, AutoCloseable {
  private final Console console;
  private volatile Progress latest = new Progress(0, -1);
  private Messages.@Nullable Bar bar;

  SearchBar(Console console) {
    this.console = console;
  }

  /**
   * Also flushes the results so far, which would otherwise stay in the buffer until the rest
   * arrive.
   */
  @Override
  public void accept(Progress progress) {
    latest = progress;
    console.out().flush();
    if (bar == null) {
      bar = console.err().bar("Searching", () -> latest.done(), () -> latest.total());
    }
  }

  /** Erases the bar. Call this before printing a result. */
  void erase() {
    if (console.out().isTerminal()) {
      close();
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }
}
