package dev.suffixd.cli.output;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar that polls for the progress. It draws through {@link Messages}, so that it never
 * splits a note.
 */
final class TerminalBar implements Messages.Bar {
  private static final int REDRAW_MILLIS = 100;
  private static final int USUAL_COLUMNS = 80;
  private static final int MOST_COLUMNS = 100;

  private final Messages messages;
  private final LongSupplier done;
  private final LongSupplier total;
  private final ProgressBar bar;
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(Thread.ofPlatform().daemon().factory());

  /**
   * The library renders all bars of a process on one thread. That thread only leaves its frame
   * here, so that in a server one blocked terminal does not hold up the commands of others.
   */
  private final AtomicReference<@Nullable String> undrawn = new AtomicReference<>();

  TerminalBar(
      Messages messages,
      String task,
      LongSupplier done,
      LongSupplier total,
      boolean colored,
      String terminalSize) {
    this.messages = messages;
    this.done = done;
    this.total = total;
    long size = total.getAsLong();
    boolean small = size >= 0 && size < 16 << 20;
    bar =
        ProgressBar.builder()
            .setTaskName(task)
            .setInitialMax(size)
            .setUnit(small ? " KiB" : " MiB", small ? 1 << 10 : 1 << 20)
            .setStyle(
                colored ? ProgressBarStyle.COLORFUL_UNICODE_BLOCK : ProgressBarStyle.UNICODE_BLOCK)
            .setUpdateIntervalMillis(REDRAW_MILLIS)
            .continuousUpdate()
            .setConsumer(new DelegatingProgressBarConsumer(undrawn::set, columns(terminalSize) - 1))
            .build();
    var _ = timer.scheduleWithFixedDelay(this::refresh, 0, REDRAW_MILLIS, MILLISECONDS);
  }

  @Override
  public void close() {
    timer.close();
    update();
    bar.close();
    draw();
    messages.erase();
  }

  private void refresh() {
    update();
    draw();
  }

  private void update() {
    bar.maxHint(total.getAsLong()).stepTo(done.getAsLong());
  }

  private void draw() {
    String frame = undrawn.getAndSet(null);
    if (frame != null) {
      messages.draw(frame.replace("\r", ""));
    }
  }

  /** The library's own way measures standard output, and warns if that is a pipe. */
  private static int columns(String terminalSize) {
    String size = terminalSize.strip();
    try {
      int columns = Integer.parseInt(size.substring(size.indexOf(' ') + 1));
      return columns > 1 ? Math.min(columns, MOST_COLUMNS) : USUAL_COLUMNS;
    } catch (NumberFormatException unknown) {
      return USUAL_COLUMNS;
    }
  }
}
