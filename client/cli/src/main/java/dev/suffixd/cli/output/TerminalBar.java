package dev.suffixd.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.LongSupplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarStyle;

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
  private boolean closed;

  TerminalBar(
      Messages messages, String task, LongSupplier done, LongSupplier total, boolean colored) {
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
            .setConsumer(new DelegatingProgressBarConsumer(this::draw, columns() - 1))
            .build();
    var _ = timer.scheduleWithFixedDelay(this::update, 0, REDRAW_MILLIS, MILLISECONDS);
  }

  @Override
  public void close() {
    timer.close();
    update();
    bar.close();
    synchronized (this) {
      closed = true;
      messages.erase();
    }
  }

  private void update() {
    bar.maxHint(total.getAsLong()).stepTo(done.getAsLong());
  }

  /** The library's thread may still deliver a frame after the bar is closed. */
  private synchronized void draw(String frame) {
    if (!closed) {
      messages.draw(frame.replace("\r", ""));
    }
  }

  /** Asks stty: the library's own way measures standard output, and warns if that is a pipe. */
  private static int columns() {
    ProcessBuilder stty =
        new ProcessBuilder("stty", "size")
            .redirectInput(new File("/dev/tty"))
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    try (InputStream answer = stty.start().getInputStream()) {
      String size = new String(answer.readAllBytes(), UTF_8).strip();
      int columns = Integer.parseInt(size.substring(size.indexOf(' ') + 1));
      return columns > 1 ? Math.min(columns, MOST_COLUMNS) : USUAL_COLUMNS;
    } catch (IOException | NumberFormatException unknown) {
      return USUAL_COLUMNS;
    }
  }
}
