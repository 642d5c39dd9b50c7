package dev.suffixd.cluster;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.suffixd.catalog.DatabaseException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Repeats tasks, each on its own thread, and notes a failure when it is a new one. */
final class BackgroundTasks implements AutoCloseable {
  private final Consumer<String> notes;
  private final List<Thread> threads = new ArrayList<>();
  private volatile boolean closed;

  BackgroundTasks(Consumer<String> notes) {
    this.notes = notes;
  }

  /** Runs a task after each pause. {@code what} completes "cannot …". */
  void repeat(String what, Duration pause, Runnable task) {
    threads.add(
        Thread.ofPlatform().name("suffixd-cluster").daemon().start(() -> run(what, pause, task)));
  }

  private void run(String what, Duration pause, Runnable task) {
    String noted = "";
    while (!closed) {
      try {
        Thread.sleep(pause);
        task.run();
        noted = "";
      } catch (InterruptedException e) {
        return;
      } catch (RuntimeException | OutOfMemoryError e) {
        String note = "cannot %s for now: %s".formatted(what, DatabaseException.forLog(e));
        if (!closed && !note.equals(noted)) {
          notes.accept(note);
        }
        noted = note;
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    threads.forEach(Thread::interrupt);
    threads.forEach(thread -> Uninterruptibles.joinUninterruptibly(thread, 2, TimeUnit.SECONDS));
  }
}
