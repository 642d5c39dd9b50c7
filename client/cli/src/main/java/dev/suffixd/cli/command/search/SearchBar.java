package dev.suffixd.cli.command.search;

import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.output.Messages;
import dev.suffixd.client.Progress;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A progress bar that appears once a search takes long, and makes way for its results. */
final class SearchBar implements Consumer<Progress>, AutoCloseable {
  private final Console console;
  private volatile Progress latest = new Progress(0, -1);
  private Messages.@Nullable Bar bar;

  SearchBar(Console console) {
    this.console = console;
  }

  /** Also hands on the results so far, which would otherwise wait for the rest. */
  @Override
  public void accept(Progress progress) {
    latest = progress;
    console.out().flush();
    if (bar == null) {
      bar = console.err().bar("Searching", () -> latest.done(), () -> latest.total());
    }
  }

  /** Call it before printing a result. */
  void makeWay() {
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
