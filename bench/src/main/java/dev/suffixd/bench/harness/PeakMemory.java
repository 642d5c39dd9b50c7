package dev.suffixd.bench.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Samples how far the process's anonymous resident memory, the heap included, grows. It reads what
 * Linux reports.
 */
public final class PeakMemory implements AutoCloseable {
  private static final Path STATUS = Path.of("/proc/self/status");
  private static final long SAMPLE_MILLIS = 10;

  private final ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
  private final AtomicLong peak = new AtomicLong();
  private final long before;
  private final Future<?> sampling;

  /** First shrinks the heap to what it uses, so that its growth shows. */
  public PeakMemory() {
    System.gc();
    before = settled();
    sampling =
        sampler.scheduleWithFixedDelay(this::sample, 0, SAMPLE_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Waits for memory to stop falling, since the collector returns it in the background. */
  private static long settled() {
    long now = resident();
    long earlier;
    do {
      earlier = now;
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(300));
      now = resident();
    } while (now < earlier);
    return now;
  }

  /** Returns the peak growth since the start, in bytes. */
  public long growth() {
    if (sampling.isDone()) {
      throw new IllegalStateException("memory is no longer sampled", sampling.exceptionNow());
    }
    sample();
    return peak.get() - before;
  }

  private void sample() {
    peak.accumulateAndGet(resident(), Math::max);
  }

  /** Returns the most resident memory of any kind that the process has ever had. */
  public static long highestResident() {
    return status("VmHWM:");
  }

  private static long resident() {
    return status("RssAnon:");
  }

  private static long status(String name) {
    try {
      String line =
          Files.readAllLines(STATUS).stream()
              .filter(field -> field.startsWith(name))
              .findAny()
              .orElseThrow();
      return Long.parseLong(line.replaceAll("\\D", "")) << 10;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    sampler.close();
  }
}
