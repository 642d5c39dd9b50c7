package dev.suffixd.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Standard error: one-line notes, and on a terminal a progress bar below them. Thread-safe. */
public final class Messages {
  private static final String ERASE_LINE = "\r\033[K";

  private final PrintStream stream;
  private final boolean terminal;
  private final boolean colored;
  private final Supplier<String> size;
  private boolean drawn;

  /** Takes a supplier of the terminal's rows and columns, as {@code stty size} prints them. */
  public Messages(OutputStream stream, boolean terminal, boolean colored, Supplier<String> size) {
    this.size = size;
    this.stream = new PrintStream(stream, false, UTF_8);
    this.terminal = terminal;
    this.colored = colored;
  }

  /** Prints a line, which may hold users' text. */
  public synchronized void note(String line) {
    line(Escape.LINE.apply(line));
  }

  /** Prints a line that is escaped already. */
  public synchronized void line(String line) {
    erase();
    write(line + "\n");
  }

  /**
   * Shows a bar until it is closed, if this is a terminal.
   *
   * @param done gives the bytes that are done, and is called from another thread
   * @param total the bytes to do, or a negative number while that is not known
   */
  public Bar bar(String task, LongSupplier done, LongSupplier total) {
    return terminal ? new TerminalBar(this, task, done, total, colored, size.get()) : () -> {};
  }

  /** A progress bar, which closing erases. */
  public interface Bar extends AutoCloseable {
    @Override
    void close();
  }

  synchronized void draw(String bar) {
    write("\r" + bar + "\033[K");
    drawn = true;
  }

  synchronized void erase() {
    if (drawn) {
      write(ERASE_LINE);
      drawn = false;
    }
  }

  private void write(String text) {
    stream.print(text);
    stream.flush();
  }
}
