package dev.suffixd.testing;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/**
 * Runs a case for one seed after another, and fails with a seed for each place that threw. The
 * seeds start at the system property {@code seed}. With {@code fuzz.seconds} it runs for that long.
 */
public final class Fuzz {
  private static final int PATIENCE_SECONDS = 60;

  /** Makes an input of its seed, and tries it. */
  @FunctionalInterface
  public interface Case {
    /** Returns a word for how it went, such as the reason of a refusal. Throws if it is a fault. */
    String run(long seed) throws Exception;
  }

  private final Map<String, Integer> outcomes = new TreeMap<>();
  private final Map<String, Throwable> faults = new LinkedHashMap<>();

  private Fuzz() {}

  /** Runs the seeds that once found a fault, and then so many cases. Returns the outcomes seen. */
  public static Set<String> run(int cases, Case test, long... found) throws InterruptedException {
    Fuzz fuzz = new Fuzz();
    for (long seed : found) {
      fuzz.ends(test, seed);
    }
    long first = Long.getLong("seed", 0);
    long seconds = Long.getLong("fuzz.seconds", 0);
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    long seed = first;
    while ((seed < first + cases || System.nanoTime() - end < 0) && fuzz.ends(test, seed)) {
      seed++;
    }
    if (seconds > 0) {
      System.out.println((seed - first) + " cases: " + fuzz.outcomes);
    }
    if (!fuzz.faults.isEmpty()) {
      AssertionError failure = new AssertionError(fuzz.faults.size() + " kinds of fault");
      fuzz.faults.values().forEach(failure::addSuppressed);
      throw failure;
    }
    return fuzz.outcomes.keySet();
  }

  private boolean ends(Case test, long seed) throws InterruptedException {
    FutureTask<String> task = new FutureTask<>(() -> test.run(seed));
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    try {
      outcomes.merge(task.get(PATIENCE_SECONDS, TimeUnit.SECONDS), 1, Integer::sum);
      return true;
    } catch (ExecutionException e) {
      Throwable fault = Objects.requireNonNullElse(e.getCause(), e);
      faults.putIfAbsent(place(fault), new AssertionError("seed " + seed, fault));
      return true;
    } catch (TimeoutException e) {
      AssertionError hang = new AssertionError("seed " + seed + " does not end");
      hang.setStackTrace(thread.getStackTrace());
      faults.put("hang", hang);
      return false;
    }
  }

  private static String place(Throwable fault) {
    return fault.getClass().getName()
        + Stream.of(fault.getStackTrace())
            .filter(frame -> frame.getClassName().startsWith("dev.suffixd."))
            .findFirst();
  }
}
